import { read } from 'westerly/formats';

for (const name of process.argv.slice(2)) {
  const { format, shapes, grids } = await read(new URL(`public/${name}`, import.meta.url));
  console.log(`${format} ${shapes.length} ${grids.length}`);
}
