import { gzipSync } from 'node:zlib';
import { checkOptions } from '@westerly/core/internal';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve, serveFiles } from '../../../../tools/file-server.ts';
import { Connection } from './connection.js';
import { checkAddress, REQUEST_CHECKS } from './options.js';
import { openRanges } from './ranges.js';
import { askedWait, backOff } from './retry.js';

async function connect(files, options = {}) {
  const server = await serveFiles(files);
  onTestFinished(() => server.close());
  const errors = [];
  const connection = new Connection(options, (error) => errors.push(error));
  const text = async (path, need?) => {
    const reply = await connection.get(server.url + path, need);
    return reply && new TextDecoder().decode(reply.bytes);
  };
  const failure = (path) => connection.get(server.url + path).catch((error) => error);
  return { server, connection, errors, text, failure };
}

/** Gives the answers in turn, and the last from then on. `times` gets the moment of each request. */
function inTurn(answers, times = []) {
  return (request, response) => {
    times.push(performance.now());
    serve(answers[Math.min(times.length, answers.length) - 1], request, response);
  };
}

test('404, 410, 204 and an empty body are all empty, and are not asked for again', async () => {
  const files = { '/410': { status: 410 }, '/204': { status: 204 }, '/none': '', '/gz': gzipSync('') };
  const { text, server } = await connect(files);
  for (const path of ['/404', ...Object.keys(files)]) expect(await text(path)).toBeUndefined();
  expect(server.requests).toHaveLength(5);
});

test('gzip is unpacked, whether or not the server says that it is gzip', async () => {
  const body = gzipSync('tile');
  const { text } = await connect({
    '/said': { body, headers: { 'Content-Encoding': 'gzip' } },
    '/raw': body,
  });
  expect([await text('/said'), await text('/raw')]).toEqual(['tile', 'tile']);
});

test('text is decoded as it declares, and a missing document is an error', async () => {
  const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><a>Zürich</a>';
  const { connection, server } = await connect({ '/a': Buffer.from(xml, 'latin1') });
  expect((await connection.getText(`${server.url}/a`)).text).toBe(xml);
  await expect(connection.getText(`${server.url}/b`)).rejects.toMatchObject({ code: 'missing' });
});

describe('retries', () => {
  test('429, 5xx and a lost connection are tried again, while other tiles go on', async () => {
    const faults = [{ status: 429 }, { status: 500 }, { status: 503 }, { fault: 'reset' }];
    const files = Object.fromEntries(faults.map((fault, i) => [`/${i}`, inTurn([fault, { body: 'ok' }])]));
    const { text, server } = await connect({ ...files, '/fine': 'ok' }, { maxRequests: 1 });
    const texts = await Promise.all([...Object.keys(files), '/fine'].map((path) => text(path)));
    expect(texts).toEqual(Array(5).fill('ok'));
    expect(server.requests.findIndex(({ url }) => url === '/fine')).toBe(4);
  });

  test('they end in one error that gives the status, and a refusal gets none', async () => {
    const { failure, server } = await connect(
      { '/a': { status: 502 }, '/b': { status: 403 } },
      { retries: 1 },
    );
    const message = `${server.url}/a failed: HTTP 502, 2 times.`;
    expect(await failure('/a?token=secret')).toMatchObject({ code: 'server', status: 502, message });
    expect(await failure('/b')).toMatchObject({ code: 'refused', status: 403 });
    expect(server.requests).toHaveLength(3);
  });

  test('Retry-After holds back every request of the source', async () => {
    const times = [];
    const busy = { status: 429, headers: { 'Retry-After': '1' } };
    const { text } = await connect({ '*': inTurn([busy, { body: 'ok' }], times) }, { maxRequests: 1 });
    expect(await Promise.all([text('/a'), text('/b')])).toEqual(['ok', 'ok']);
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(1000);
  });

  test('a Retry-After of an hour is told at once, and honoured', async () => {
    const { failure, text, server } = await connect({
      '*': { status: 503, headers: { 'Retry-After': '3600' } },
    });
    expect((await failure('/a')).message).toMatch(/HTTP 503\. It asks for a pause of 3600 s/);
    await expect(text('/b')).rejects.toMatchObject({ code: 'server', status: 503 });
    expect(server.requests).toHaveLength(1);
  });

  test('a date is read by the clock of the server, and nonsense is no wait', () => {
    const date = 'Sun, 06 Nov 1994 08:49:37 GMT';
    expect(askedWait(new Headers({ date, 'retry-after': 'Sun, 06 Nov 1994 08:49:44 GMT' }))).toBe(7000);
    for (const value of [date, 'soon', '']) expect(askedWait(new Headers({ 'retry-after': value }))).toBe(0);
  });

  test('each wait is longer than the last', () => {
    for (let failures = 1; failures < 7; failures++)
      expect(backOff(failures + 1)).toBeGreaterThan(backOff(failures));
  });
});

describe('faults', () => {
  test('a stall, before or within the body, gives up its place', async () => {
    const files = { '/head': { fault: 'stall' }, '/body': (_, response) => response.write('some') };
    const { failure } = await connect(files, { timeout: 100, maxRequests: 1 });
    const failures = await Promise.all([failure('/head'), failure('/body')]);
    expect(failures.map(({ code }) => code)).toEqual(['stalled', 'stalled']);
  });

  test('a slow body that keeps coming is no stall', async () => {
    const drip = async (_, response) => {
      for (const letter of 'abcdefghijkl') {
        response.write(letter);
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      response.end();
    };
    const { text } = await connect({ '/a': drip }, { timeout: 1000 });
    expect(await text('/a')).toBe('abcdefghijkl');
  });

  test('too many bytes are refused: stated, endless, or once unpacked', async () => {
    const endless = (_, response) => {
      const write = () => response.write(Buffer.alloc(1 << 16));
      response.on('drain', write);
      write();
    };
    const bomb = gzipSync(Buffer.alloc(1e7));
    const files = {
      '/stated': (_, response) => response.writeHead(200, { 'Content-Length': 1e12 }).write('a'),
      '/endless': endless,
      '/bomb': bomb,
      '/encoded': { body: bomb, headers: { 'Content-Encoding': 'gzip' } },
    };
    const { failure, text } = await connect({ ...files, '/full': 'a'.repeat(1e5) }, { maxTileBytes: 1e5 });
    for (const path of Object.keys(files)) expect((await failure(path)).code, path).toBe('oversized');
    expect(await text('/full')).toHaveLength(1e5);
  });

  test('damaged gzip is corrupt, and a closed port is unreachable', async () => {
    const { failure, server } = await connect({ '/a': gzipSync('a tile').subarray(0, 14) }, { retries: 0 });
    expect((await failure('/a')).code).toBe('corrupt');
    await server.close();
    expect((await failure('/a')).code).toBe('unreachable');
  });

  test('cancelling closes the request that is under way, and never sends the one that waits', async () => {
    const controller = new AbortController();
    let onClose;
    const closed = new Promise((resolve) => (onClose = resolve));
    const hang = (_, response) => {
      response.on('close', onClose);
      controller.abort();
    };
    const { text, server, connection, errors } = await connect(
      { '/a': hang, '/c': 'ok' },
      { maxRequests: 1 },
    );
    const load = (path) => text(path, controller).catch((error) => connection.report(error));
    await Promise.all([load('/a'), load('/b'), closed]);
    expect(await text('/c')).toBe('ok');
    expect(server.requests.map(({ url }) => url)).toEqual(['/a', '/c']);
    expect(errors).toEqual([]);
  });

  test('each cause is reported once, and again after a refresh', async () => {
    const { failure, connection, errors } = await connect({ '*': { status: 401 } });
    for (const path of ['/1', '/2', '/3']) {
      connection.report(await failure(path));
      connection.report(new Error('bad varint'), `Tile ${path}`);
    }
    expect(errors.map(({ code }) => code)).toEqual(['refused', 'corrupt']);
    expect(errors[1].message).toBe('Tile /1 cannot be read: bad varint');
    connection.refresh();
    connection.report(await failure('/4'));
    expect(errors).toHaveLength(3);
  });
});

describe('headers and signing', () => {
  test('each try is signed anew, and the signature is in neither the reply nor an error', async () => {
    let count = 0;
    const signRequest = async ({ url }) => ({ url: `${url}?sig=${++count}`, headers: { 'x-b': `${count}` } });
    const files = { '/a': inTurn([{ status: 500 }, { body: 'ok' }]), '/b': { status: 403 } };
    const { connection, server, failure } = await connect(files, {
      headers: { 'X-A': 'a', 'X-B': 'b' },
      signRequest,
    });
    expect((await connection.get(`${server.url}/a`)).url).toBe(`${server.url}/a`);
    expect(server.requests.map(({ url, headers }) => [url, headers['x-a'], headers['x-b']])).toEqual([
      ['/a?sig=1', 'a', '1'],
      ['/a?sig=2', 'a', '2'],
    ]);
    expect((await failure('/b')).message).not.toContain('sig=');
  });

  test('a signer sees the range, and cannot lose it', async () => {
    const seen = [];
    const signRequest = ({ headers }) => ({ headers: { Authorization: `${seen.push(headers.Range)}` } });
    const { connection, server } = await connect({ '/a': 'abcdef' }, { signRequest });
    expect([...(await openRanges(`${server.url}/a`, connection).read(1, 2))]).toEqual([98, 99]);
    expect(seen).toEqual(['bytes=1-2']);
  });

  test.each([
    [() => Promise.reject(new Error('no token')), /no token/],
    [() => new Promise(() => {}), /gave no answer/],
    [({ url }) => url, /must return \{ url, headers \}/],
  ])('a signer that fails sends nothing: %s', async (signRequest, message) => {
    const { failure, server } = await connect({}, { signRequest, timeout: 100 });
    expect(await failure('/a')).toMatchObject({ code: 'signing', message: expect.stringMatching(message) });
    expect(server.requests).toEqual([]);
  });

  test('bad options and addresses are named, and secrets are not', async () => {
    const check = (options) => () => checkOptions('A source', options, REQUEST_CHECKS);
    expect(check({ headers: { Key: 'sec\nret' } })).toThrow(
      'headers["Key"] has a character that a header cannot hold',
    );
    expect(check({ headers: new Headers({ a: 'b' }) })).toThrow(/headers must be a plain object/);
    expect(check({ maxRequests: 0 })).toThrow(/maxRequests/);
    expect(() => checkAddress('url', 7)).toThrow(/url must be an address or a File/);
    const { connection, server } = await connect({});
    await expect(connection.get(server.url.replace('//', '//me:secret@'))).rejects.toThrow(
      `${server.url} cannot be fetched: it holds a password. Send that in headers.`,
    );
  });
});

describe('ranges', () => {
  const file = Uint8Array.from({ length: 200 }, (_, i) => i + 40);
  const open = async (served) => {
    const { connection, server } = await connect({ '/f': served });
    return { server, reader: openRanges(`${server.url}/f`, connection), connection };
  };

  test('an address and a file give the same bytes, up to and past the end', async () => {
    const { reader, connection } = await open(file);
    const hidden = await open({ body: file, headers: { 'Content-Range': '', ETag: '' } });
    for (const each of [reader, hidden.reader, openRanges(new Blob([file]), connection)]) {
      for (const [offset, length] of [
        [10, 5],
        [0, 200],
        [190, 50],
        [200, 5],
        [3, 0],
      ])
        expect(await each.read(offset, length)).toEqual(file.slice(offset, offset + length));
    }
    expect([reader.size, hidden.reader.size]).toEqual([200, undefined]);
  });

  test('a server that ignores them is an error, unless the range was the whole file', async () => {
    const { reader } = await open({ body: file, fault: 'no-ranges' });
    await expect(reader.read(0, 50)).rejects.toMatchObject({ code: 'ranges' });
    await expect(reader.read(5, 500)).rejects.toMatchObject({ code: 'ranges' });
    expect(await reader.read(0, 500)).toEqual(file);
  });

  const onlyDate = (date) => ({ ETag: '', 'Content-Range': '', 'Last-Modified': date });
  test.each([
    ['tag', {}, { body: file.toReversed() }],
    ['size', { ETag: '' }, { body: file.slice(0, 150), headers: { ETag: '' } }],
    [
      'size, when it has shrunk',
      { ETag: '' },
      { body: file.slice(0, 50), headers: { ETag: '', 'Content-Range': '' } },
    ],
    [
      'date',
      onlyDate('Sun, 06 Nov 1994 08:49:37 GMT'),
      { body: file, headers: onlyDate('Mon, 07 Nov 1994 08:49:37 GMT') },
    ],
  ])('a replaced file is known by its %s', async (_, headers, replacement) => {
    const { reader, server } = await open({ body: file, headers });
    await reader.read(0, 10);
    server.files['/f'] = replacement;
    await expect(reader.read(100, 10)).rejects.toMatchObject({ code: 'changed' });
  });

  test('a tag that a proxy has weakened is the same tag', async () => {
    const { reader, server } = await open({ body: file, headers: { ETag: '"a"' } });
    await reader.read(0, 10);
    server.files['/f'] = { body: file, headers: { ETag: 'W/"a"' } };
    expect(await reader.read(10, 10)).toHaveLength(10);
  });
});
