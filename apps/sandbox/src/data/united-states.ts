import countiesUrl from '@data/us-atlas/counties-10m.json?url';
import airportsUrl from '@data/vega-datasets/data/airports.csv?url';
import flightsUrl from '@data/vega-datasets/data/flights-airport.csv?url';
import unemploymentUrl from '@data/vega-datasets/data/unemployment.tsv?url';
import type { Position } from '@westerly/core';
import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import { loadJson, loadTable } from './tables.ts';

export interface County {
  readonly name: string;
  readonly state: string;
  /** The share of the labour force, where the table has the county. */
  readonly unemployment: number | undefined;
  /** For each part: its outer ring, then its holes. */
  readonly polygons: Position[][][];
}

export interface Airport {
  readonly code: string;
  readonly name: string;
  readonly position: Position;
}

export interface Route {
  readonly origin: Airport;
  readonly destination: Airport;
  readonly flights: number;
}

export const COUNTY_CREDIT =
  'Counties: US Census Bureau, through us-atlas. Unemployment: US Bureau of Labor Statistics, through vega-datasets.';
export const ROUTE_CREDIT =
  'Airports: FAA. Flights in 2008: US Bureau of Transportation Statistics. Both through vega-datasets.';

export async function loadCounties(): Promise<County[]> {
  const [topology, table] = await Promise.all([loadJson<Topology>(countiesUrl), loadTable(unemploymentUrl)]);
  const features = (name: string): FeatureCollection<Polygon | MultiPolygon, { name: string }>['features'] =>
    (feature(topology, topology.objects[name]) as FeatureCollection<Polygon | MultiPolygon, { name: string }>)
      .features;
  const states = new Map(features('states').map(({ id, properties }) => [id, properties.name]));
  const rates = new Map(table.map(({ id, rate }) => [Number(id), Number(rate)]));
  return features('counties').map(({ id, properties, geometry }) => ({
    name: properties.name,
    state: states.get(String(id).slice(0, 2)) ?? '',
    unemployment: rates.get(Number(id)),
    polygons: (geometry.type === 'Polygon'
      ? [geometry.coordinates]
      : geometry.coordinates) as unknown as Position[][][],
  }));
}

export async function loadAirports(): Promise<Airport[]> {
  return (await loadTable(airportsUrl)).map(({ iata, name, longitude, latitude }) => ({
    code: iata,
    name,
    position: [Number(longitude), Number(latitude)],
  }));
}

export async function loadRoutes(): Promise<Route[]> {
  const [list, flightRows] = await Promise.all([loadAirports(), loadTable(flightsUrl)]);
  const airports = new Map(list.map((airport) => [airport.code, airport]));
  return flightRows.map(({ origin, destination, count }) => ({
    origin: airports.get(origin) as Airport,
    destination: airports.get(destination) as Airport,
    flights: Number(count),
  }));
}
