/** What tells Esri JSON from GeoJSON, without loading its reader. */
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { isRecord } from '../read/records.js';

function isEsriGeometry(value: unknown): boolean {
  if (!isRecord(value) || 'coordinates' in value) return false;
  return ['rings', 'paths', 'curveRings', 'curvePaths', 'points', 'x', 'xmin'].some((key) => key in value);
}

/** A feature set, layers of them, a feature or a geometry. */
export function isEsriJson(value: unknown): value is Properties {
  if (!isRecord(value) || /^Feature(Collection)?$|^Topology$/i.test(String(value.type))) return false;
  const { features, layers, geometryType, geometry } = value;
  if (Array.isArray(layers))
    return isRecord(layers[0]) && ('featureSet' in layers[0] || 'features' in layers[0]);
  if (Array.isArray(features))
    return (
      'spatialReference' in value ||
      geometryType !== undefined ||
      isEsriGeometry((features[0] as Properties | null)?.geometry)
    );
  return (
    isEsriGeometry(geometry) ||
    (isEsriGeometry(value) && ('spatialReference' in value || 'rings' in value || 'paths' in value))
  );
}

/** An ArcGIS service says in the body of its answer, in either format, that it failed or stopped short. */
export function heedService(answer: unknown, context: ReadContext): void {
  if (!isRecord(answer)) return;
  const { error, properties, exceededTransferLimit } = answer;
  if (isRecord(error) && !('type' in answer) && !('features' in answer))
    throw new ReadError(
      'unsupported',
      `The file is a server's error, not data: ${quote(error.message ?? error.code)}.`,
    );
  if (exceededTransferLimit === true || (isRecord(properties) && properties.exceededTransferLimit === true))
    context.warn(
      'skipped',
      'The service sent only some of its features. Ask for the rest with resultOffset.',
    );
}
