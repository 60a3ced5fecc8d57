// Imported with the first file. Importing the whole package that way would bundle its writers too.
export { read } from '@westerly/formats';
