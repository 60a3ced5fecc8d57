import { makeParcels, makeRasters, makeTiles } from './data.ts';
import { startMapServer } from './mapserver.ts';
import { startNginx } from './nginx.ts';
import { startPostgis } from './postgis.ts';
import { Workshop } from './workshop.ts';

/** Starts the servers once for all the tests, and returns the function that stops them. */
export async function setup(project) {
  const workshop = new Workshop();
  let mapServer;
  const stop = async () => {
    await mapServer?.close();
    await workshop.close();
  };
  try {
    await makeParcels(workshop);
    // All are waited for, so that none starts a server after the others have been stopped.
    const steps = await Promise.allSettled([
      startPostgis(workshop),
      startNginx(workshop),
      makeTiles(workshop),
      makeRasters(workshop),
    ]);
    for (const { reason } of steps) if (reason) throw reason;
    mapServer = await startMapServer(workshop);
    project.provide('servers', { postgis: steps[0].value, nginx: steps[1].value, mapServer: mapServer.url });
    return stop;
  } catch (error) {
    await stop();
    throw error;
  }
}
