// Cuts the sandbox's vector tiles when it is built or first served, so that none are kept in the repository.
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Plugin } from 'vite';
import { writePmtiles } from './pmtiles-writer.ts';
import { cutTiles } from './tile-cutter.ts';
import { repository } from './workspace.ts';

const IMPORTED_AS = '@tiles/united-states.pmtiles?url';
const FOLDER = `${repository}.cache/sandbox`;
const MAX_ZOOM = 8;
/** Airports are only in the tiles of this level and deeper ones. */
const AIRPORT_ZOOM = 6;

const textOf = (path: string): string => readFileSync(`${repository}node_modules/${path}`, 'utf8');

function tableOf(file: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(textOf(`vega-datasets/data/${file}`), {
    header: true,
    skipEmptyLines: true,
  }).data;
}

function featureOf(geometry: Geometry, id: number, properties: object): Feature {
  return { type: 'Feature', id, geometry, properties };
}

function makeArchive(): Uint8Array {
  const topology = JSON.parse(textOf('us-atlas/counties-10m.json')) as Topology;
  const featuresOf = (name: string): Feature<Geometry, { name: string }>[] =>
    (feature(topology, topology.objects[name]) as FeatureCollection<Geometry, { name: string }>).features;
  const states = new Map(featuresOf('states').map(({ id, properties }) => [id, properties.name]));
  const rates = new Map(
    tableOf('unemployment.tsv').map(({ id, rate }) => [Number(id), Math.round(1000 * Number(rate)) / 10]),
  );
  const counties = featuresOf('counties').map(({ id, geometry, properties: { name } }) =>
    featureOf(geometry, Number(id), {
      name,
      state: states.get(String(id).slice(0, 2)),
      'unemployment (%)': rates.get(Number(id)) ?? null,
    }),
  );
  const borders = [
    featureOf(
      mesh(topology, topology.objects.states as GeometryCollection, (a, b) => a !== b),
      1,
      {},
    ),
  ];
  const airports = tableOf('airports.csv').map(({ iata, name, longitude, latitude }, id) =>
    featureOf({ type: 'Point', coordinates: [Number(longitude), Number(latitude)] }, id, {
      code: iata,
      name,
    }),
  );
  const tiles = [
    ...cutTiles({ counties, borders }, { maxZoom: AIRPORT_ZOOM - 1 }),
    ...cutTiles({ counties, borders, airports }, { maxZoom: MAX_ZOOM }).filter(({ z }) => z >= AIRPORT_ZOOM),
  ];
  const metadata = {
    attribution: 'US Census Bureau, BLS, FAA',
    vector_layers: ['counties', 'borders', 'airports'].map((id) => ({ id })),
  };
  return writePmtiles(tiles, { type: 'mvt', metadata });
}

export function sandboxTiles(): Plugin {
  const path = `${FOLDER}/united-states.pmtiles`;
  let isMade = false;
  return {
    name: 'sandbox-tiles',
    enforce: 'pre',
    resolveId(source, _importer, options) {
      if (source !== IMPORTED_AS) return undefined;
      if (!isMade && !('scan' in options && options.scan)) {
        mkdirSync(FOLDER, { recursive: true });
        // Another server may be reading the file.
        writeFileSync(`${path}.${process.pid}`, makeArchive());
        renameSync(`${path}.${process.pid}`, path);
        isMade = true;
      }
      return `${path}?url`;
    },
  };
}
