/** PostGIS with the manual's table, behind the manual's server. */
import { repository } from '../../../tools/workspace.ts';
import { freePort, fromManual, isListening } from './workshop.ts';

const PROGRAMS = '/usr/lib/postgresql/15/bin';

export async function startPostgis(workshop) {
  // It listens only on a socket in the folder, which no other user can enter.
  Object.assign(workshop.env, { PGHOST: workshop.folder, PGUSER: 'westerly', PGDATABASE: 'postgres' });
  await workshop.run(`${PROGRAMS}/initdb`, ['--no-sync', '--auth=trust', '--username=westerly', 'database']);
  const settings = ['-c', 'listen_addresses=', '-c', 'fsync=off', '-c', 'jit=off'];
  await workshop.start(`${PROGRAMS}/postgres`, ['-D', 'database', '-k', workshop.folder, ...settings], {
    signal: 'SIGINT',
    isReady: () =>
      workshop.run(`${PROGRAMS}/pg_isready`, []).then(
        () => true,
        () => false,
      ),
  });
  await workshop.shell(fromManual('-f PostgreSQL'));

  const port = await freePort();
  // As the user who runs the tests, since "nobody" may be unable to read the repository.
  await workshop.start(process.execPath, ['--input-type=module', '--eval', fromManual('ST_AsMVT(')], {
    cwd: repository,
    uid: undefined,
    gid: undefined,
    env: { PORT: port, APP_ORIGIN: '*' },
    isReady: () => isListening(port),
  });
  return `http://127.0.0.1:${port}`;
}
