import Papa from 'papaparse';

export async function load(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gave status ${response.status}.`);
  return response;
}

export async function loadJson<T>(url: string): Promise<T> {
  return (await load(url)).json() as Promise<T>;
}

/** The rows of a CSV or TSV file, by column name. */
export async function loadTable(url: string): Promise<Record<string, string>[]> {
  return Papa.parse<Record<string, string>>(await (await load(url)).text(), {
    header: true,
    skipEmptyLines: true,
  }).data;
}
