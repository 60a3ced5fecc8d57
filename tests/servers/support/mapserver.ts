/** MapServer for WMS and vector tiles, and MapCache over it for WMTS. Both are CGI programs. */
import { serveFiles } from '../../../tools/file-server.ts';
import { CREDIT, SECTOR } from './places.ts';

const mapFile = (workshop, address, systems) => `MAP
  NAME "survey" EXTENT ${SECTOR.join(' ')} SHAPEPATH "${workshop.folder}"
  PROJECTION "init=epsg:4326" END
  WEB METADATA
    "wms_title" "Survey" "wms_enable_request" "*" "wms_srs" "${systems}" "wms_onlineresource" "${address}?"
    "wms_attribution_title" "${CREDIT}"
  END END
  LAYER
    NAME "photo" TYPE RASTER STATUS ON DATA "quarters.tif"
    PROJECTION "init=epsg:4326" END
    METADATA "wms_title" "Photograph" END
  END
  LAYER
    NAME "parcels" TYPE POLYGON STATUS ON CONNECTIONTYPE POSTGIS
    CONNECTION "host=${workshop.folder} user=westerly dbname=postgres"
    DATA "geom FROM parcels USING UNIQUE id USING SRID=2056"
    PROJECTION "init=epsg:2056" END
    METADATA "wms_title" "Parcels" "gml_include_items" "all" "gml_featureid" "id" "gml_types" "auto" END
    CLASS STYLE COLOR 255 0 255 END END
  END
END`;

/** With a restricted extent, MapCache states limits that name no matrix and count rows from the south. */
const cacheFile = (workshop, address) => `<mapcache>
  <cache name="disk" type="disk"><base>${workshop.path('cache')}</base></cache>
  <source name="photo" type="wms">
    <getmap><params><FORMAT>image/png</FORMAT><LAYERS>photo</LAYERS><TRANSPARENT>TRUE</TRANSPARENT></params></getmap>
    <http><url>${address}/wms</url></http>
  </source>
  <grid name="swiss">
    <srs>EPSG:2056</srs><units>m</units><size>256 256</size><origin>top-left</origin>
    <extent>2420000 1030000 2900000 1350000</extent><resolutions>2000 1000 650 250 100</resolutions>
  </grid>
  <grid name="northing-first">
    <srs>EPSG:3035</srs><units>m</units><size>256 256</size>
    <extent>3800000 2300000 4824000 3324000</extent><resolutions>4000 2000 1000 500 250</resolutions>
  </grid>
  <tileset name="photo">
    <source>photo</source><cache>disk</cache><format>PNG</format>
    <grid>WGS84</grid><grid>swiss</grid><grid>northing-first</grid>
    <grid restricted_extent="890000 5860000 1002000 6025000">GoogleMapsCompatible</grid>
    <metadata><title>Photograph</title><wgs84boundingbox>${SECTOR.join(' ')}</wgs84boundingbox></metadata>
  </tileset>
  <service type="wmts" enabled="true"/>
  <service type="tms" enabled="true"/>
  <locker type="disk"><directory>${workshop.folder}</directory><retry>0.05</retry></locker>
</mapcache>`;

/** Runs a program for each request, as RFC 3875 describes. */
const cgi = (workshop, program, script, env) => async (request, response) => {
  const { pathname, search } = new URL(request.url, 'http://127.0.0.1');
  const variables = {
    REQUEST_METHOD: 'GET',
    QUERY_STRING: search.slice(1),
    SCRIPT_NAME: script,
    PATH_INFO: decodeURIComponent(pathname.slice(script.length)),
    SERVER_NAME: '127.0.0.1',
    SERVER_PORT: request.socket.localPort,
    ...env,
  };
  const output = await workshop.run(program, [], variables).catch((error) => error.stdout);
  const end = output.indexOf('\r\n\r\n');
  if (end < 0) return void response.writeHead(502).end();
  const headers = output
    .toString('latin1', 0, end)
    .split('\r\n')
    .map((line) => line.split(/: (.*)/, 2));
  const { Status = '200', ...others } = Object.fromEntries(headers);
  response.writeHead(parseInt(Status), others).end(output.subarray(end + 4));
};

export async function startMapServer(workshop) {
  const server = await serveFiles();
  const MAPSERVER_CONFIG_FILE = workshop.write('mapserver.conf', 'CONFIG ENV MS_MAP_NO_PATH "1" END END');
  const maps = {
    '/wms': 'EPSG:4326 EPSG:3857 CRS:84 EPSG:4258 EPSG:2056 EPSG:3035',
    '/only-4326': 'EPSG:4326',
  };
  for (const [path, systems] of Object.entries(maps)) {
    const MS_MAPFILE = workshop.write(`${path}.map`, mapFile(workshop, server.url + path, systems));
    server.files[path] = cgi(workshop, '/usr/lib/cgi-bin/mapserv', path, {
      MAPSERVER_CONFIG_FILE,
      MS_MAPFILE,
    });
  }
  const MAPCACHE_CONFIG_FILE = workshop.write('mapcache.xml', cacheFile(workshop, server.url));
  server.files['*'] = cgi(workshop, '/usr/lib/cgi-bin/mapcache', '/cache', { MAPCACHE_CONFIG_FILE });
  return server;
}
