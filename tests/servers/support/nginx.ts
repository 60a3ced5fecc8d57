/** nginx, with the same files under one path for each way of setting it up. */
import { freePort, fromManual, isListening } from './workshop.ts';

export async function startNginx(workshop) {
  const cors = fromManual('add_header');
  const locations = {
    plain: `${cors} expires 1h;`,
    gzip: `${cors} gzip on; gzip_types *; gzip_min_length 1;`,
    encoded: `${cors} add_header Content-Encoding gzip;`,
    'no-cors': '',
    'cors-on-success': 'add_header Access-Control-Allow-Origin *;',
    'no-ranges': `${cors} max_ranges 0;`,
    private: `${cors} if ($http_authorization != 'Bearer open-sesame') { return 401; }`,
    signed: `${cors} if ($arg_signature != $uri) { return 403; }`,
    busy: `${cors} limit_req zone=all; limit_req_status 429; add_header Retry-After 1 always;`,
    writable: `${cors} add_header Access-Control-Allow-Methods PUT always; dav_methods PUT; create_full_put_path on;`,
  };
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const blocks = Object.entries(locations).map(
    ([name, lines]) => `location /${name}/ { alias ${workshop.folder}/; ${lines} }`,
  );
  const settings = `daemon off; pid nginx.pid; events {}
    http {
      access_log off; ${temporary.join(' ')}
      include /etc/nginx/mime.types; default_type application/octet-stream;
      limit_req_zone $server_port zone=all:1m rate=1r/s;
      server { listen 127.0.0.1:${port}; ${blocks.join('\n')} }
    }`;
  const args = ['-p', workshop.folder, '-e', 'stderr', '-c', workshop.write('nginx.conf', settings)];
  await workshop.start('/usr/sbin/nginx', args, { isReady: () => isListening(port) });
  return `http://127.0.0.1:${port}`;
}
