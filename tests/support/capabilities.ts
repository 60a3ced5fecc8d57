/** Capabilities documents, after the schemas of WMS 1.1.1 and 1.3.0 and of WMTS 1.0. */

export function wmsCapabilities({
  version = '1.3.0',
  systems = ['EPSG:4326'],
  href = 'http://127.0.0.1:9/inside?',
} = {}) {
  const isNew = version === '1.3.0';
  const root = isNew ? 'WMS_Capabilities' : 'WMT_MS_Capabilities';
  const crs = isNew ? 'CRS' : 'SRS';
  const box = (west, south, east, north) =>
    isNew
      ? `<EX_GeographicBoundingBox><westBoundLongitude>${west}</westBoundLongitude><eastBoundLongitude>${east}</eastBoundLongitude>
         <southBoundLatitude>${south}</southBoundLatitude><northBoundLatitude>${north}</northBoundLatitude></EX_GeographicBoundingBox>`
      : `<LatLonBoundingBox minx="${west}" miny="${south}" maxx="${east}" maxy="${north}"/>`;
  return `<?xml version="1.0"?>
    <${root} version="${version}" xmlns:xlink="http://www.w3.org/1999/xlink"><Capability>
      <Request><GetMap><Format>image/jpeg</Format><Format>image/png</Format>
        <DCPType><HTTP><Get><OnlineResource xlink:href="${href}"/></Get></HTTP></DCPType></GetMap></Request>
      <Layer><Title>All</Title>${systems.map((code) => `<${crs}>${code}</${crs}>`).join('')}${box(-180, -90, 180, 90)}
        <Attribution><Title>Survey &amp; Co</Title></Attribution>
        <Layer><Name>world</Name></Layer>
        <Layer><Name>roads</Name>${box(5, 40, 15, 50)}</Layer>
        <Layer><Name>rivers:main</Name>${box(10, 45, 20, 55)}</Layer>
      </Layer>
    </Capability></${root}>`;
}

/** Each matrix is [identifier, scale denominator, columns, rows]. */
export function matrixSet(id, crs, corner, matrices) {
  const each = matrices.map(
    ([name, scale, columns, rows]) => `<TileMatrix><ows:Identifier>${name}</ows:Identifier>
      <ScaleDenominator>${scale}</ScaleDenominator><TopLeftCorner>${corner}</TopLeftCorner>
      <TileWidth>256</TileWidth><TileHeight>256</TileHeight>
      <MatrixWidth>${columns}</MatrixWidth><MatrixHeight>${rows}</MatrixHeight></TileMatrix>`,
  );
  const xml = `<TileMatrixSet><ows:Identifier>${id}</ows:Identifier><ows:SupportedCRS>${crs}</ows:SupportedCRS>${each.join('')}</TileMatrixSet>`;
  return { id, xml };
}

export function wmtsCapabilities({ sets, box = [5, 40, 15, 50], template = '', kvp = '', limits = '' }) {
  const operation = `<ows:OperationsMetadata><ows:Operation name="GetTile"><ows:DCP><ows:HTTP><ows:Get xlink:href="${kvp}">
    <ows:Constraint name="GetEncoding"><ows:AllowedValues><ows:Value>KVP</ows:Value></ows:AllowedValues></ows:Constraint>
    </ows:Get></ows:HTTP></ows:DCP></ows:Operation></ows:OperationsMetadata>`;
  return `<Capabilities version="1.0.0" xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1">
    <ows:ServiceProvider><ows:ProviderName>Survey</ows:ProviderName></ows:ServiceProvider>${kvp && operation}
    <Contents><Layer><ows:Identifier>photo</ows:Identifier>
      <ows:WGS84BoundingBox><ows:LowerCorner>${box[0]} ${box[1]}</ows:LowerCorner><ows:UpperCorner>${box[2]} ${box[3]}</ows:UpperCorner></ows:WGS84BoundingBox>
      <Style><ows:Identifier>grey</ows:Identifier></Style><Style isDefault="true"><ows:Identifier>natural</ows:Identifier></Style>
      <Format>image/png</Format>
      <Dimension><ows:Identifier>Time</ows:Identifier><Default>2020</Default><Value>2019</Value><Value>2020</Value></Dimension>
      ${sets.map(({ id }) => `<TileMatrixSetLink><TileMatrixSet>${id}</TileMatrixSet>${limits}</TileMatrixSetLink>`).join('')}
      ${template && `<ResourceURL format="image/png" resourceType="tile" template="${template}"/>`}
    </Layer>${sets.map(({ xml }) => xml).join('')}</Contents></Capabilities>`;
}
