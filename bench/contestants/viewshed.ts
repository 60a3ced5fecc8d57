import { viewshed } from '@westerly/analytics';
import { Globe, Grid, type GridOptions } from '@westerly/core';

/** From bare heights to the answer for each cell. */
export function viewshedOf(heights: GridOptions, options: Parameters<typeof viewshed>[0]): Promise<Grid> {
  return viewshed({ ...options, globe: new Globe({ elevation: new Grid(heights) }) });
}
