/** SVG paths in a square of 16, by the names of the toolbar's strings. */
export const TOOL_ICONS = {
  point:
    'M8 14.5S3.5 10 3.5 6.2a4.5 4.5 0 0 1 9 0C12.5 10 8 14.5 8 14.5zM6.7 6.2a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0',
  line: 'M3.2 11.3L6 5l4 6 2.8-6.3M1.5 12.6a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0-2.4 0M12.1 3.4a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0-2.4 0',
  polygon: 'M7 2l7 3.5-1.5 8H4L2 6.5z',
  circle: 'M2 8a6 6 0 1 0 12 0a6 6 0 1 0-12 0M8 8h.01',
  moreShapes: 'M2 9h5v5H2zM8 1.5l3 5H5zM9.2 11.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0',

  ellipse: 'M1.5 8a6.5 4 0 1 0 13 0a6.5 4 0 1 0-13 0',
  rectangle: 'M1.5 4.5h13v7h-13z',
  square: 'M3 3h10v10H3z',
  sector: 'M4.5 3.5Q8 4.5 11.5 3.5L14 12Q8 14 2 12z',
  text: 'M3 5V3h10v2M8 3v10M6 13h4',

  path: 'M2 9l4-5 4 2 4-3M2 12v1.5M6 7.5v6M10 9.5v4M14 6.5v7',
  directedPath: 'M2 13l4-6 3 2.5L14 3M10 3.3l4-.3.3 4',
  building: 'M4 14V2.5h8V14M2 14h12M6.5 5.5h3M6.5 8.5h3',
  polygonAirspace: 'M2 5l5-3 7 2-3 4H5zM2 5v6l3 3h6l3-4V4M5 8v6M11 8v6',
  curtain: 'M2 5l4-2 4 3 4-2v7l-4 2-4-3-4 2zM6 3v7M10 6v7',
  cylinder: 'M3.5 4a4.5 2 0 1 0 9 0a4.5 2 0 1 0-9 0M3.5 4v8a4.5 2 0 0 0 9 0V4',
  wedge: 'M8 9L2 4q6-3.5 12 0zM2 4v5l6 5 6-5V4M8 9v5',
  ellipticalCylinder: 'M1.5 5.5a6.5 2 0 1 0 13 0a6.5 2 0 1 0-13 0M1.5 5.5v5a6.5 2 0 0 0 13 0v-5',
  sphere: 'M2 8a6 6 0 1 0 12 0a6 6 0 1 0-12 0M2 8a6 2.2 0 0 0 12 0',
  cake: 'M1.5 3h13v3.5h-13zM4 6.5V10h8V6.5M6 10v3.5h4V10',
  orbit: 'M5.5 4.5h5a3.5 3.5 0 0 1 0 7h-5a3.5 3.5 0 0 1 0-7z',
  box: 'M2 6h8v7H2zM2 6l4-3h8v7l-4 3M10 6l4-3',
  route: 'M2 10l4-7 5 1.5L14 2M4 14l4-7 4.5 1.5L15 6',
  track: 'M1.5 8h6v5h-6zM7.5 3h7v7h-7z',

  measure: 'M1.5 11L11 1.5 14.5 5 5 14.5zM4.5 8L6 9.5M6.5 6L8 7.5M8.5 4L10 5.5',
  length: 'M2 5v6M14 5v6M2 8h12',
  area: 'M2.5 2.5h11v11h-11zM2.5 8L8 2.5M2.5 13.5l11-11M8 13.5L13.5 8',
  profile: 'M1.5 13l4-8 3 4.5 2-2.5 4 6z',

  select: 'M3.5 2l9.5 6-4.3 1.2L6.5 13.5z',
  selectByBox: 'M2 5V2h3M11 2h3v3M14 11v3h-3M5 14H2v-3M7.5 2h1M7.5 14h1M2 7.5v1M14 7.5v1',
  selectByLasso: 'M2 6a6 4 0 1 0 12 0a6 4 0 1 0-12 0M4.5 9.5c-1.5 2 2 2.5.5 5',
  selectAll: 'M2.5 2.5h11v11h-11zM5.5 8l2 2 3-4',

  aids: 'M3 2.5h3V8a2 2 0 0 0 4 0V2.5h3V8A5 5 0 0 1 3 8zM3 5.5h3M10 5.5h3',
  undo: 'M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
};
