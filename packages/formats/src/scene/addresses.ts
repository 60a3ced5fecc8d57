/** What a scene keeps of the address and options of a source. A scene is shared, so it keeps no secret. */
import { quote } from '@westerly/core/internal';
import { isPlainObject } from '../write/plain.js';
import type { Note } from '../write/report.js';

type Options = Record<string, unknown>;

/** Parameters that prove who is asking: those of S3, Google Cloud, Azure, CloudFront, Akamai and OAuth. */
const SIGNATURE =
  /^(x-(amz|goog|oss)-.*|.*(signature|token|secret|password)|sig|hmac|jwt|auth|authkey|authorization|hdn(ts|tl))$/i;
/** Parameters that mean nothing without the signature beside them. */
const SIGNED_TERMS =
  /^(expires|policy|key-pair-id|keyname|urlprefix|(aws|oss)accesskeyid|googleaccessid|s(v|s|rt|r|p|t|e|i|ip|pr|dd|k(oid|tid|t|e|s|v)))$/i;

const UNSAVED = ['headers', 'signRequest', 'signal'];

const nameOf = (parameter: string): string => parameter.split('=')[0];

/** It works on the text, since a URL would escape the braces of a template, and cannot be relative. */
export function withoutSignature(address: string): string {
  if (address.startsWith('data:')) return address;
  const [, path, query] = /^([^?#]*)(?:\?([^#]*))?/.exec(address) ?? [];
  const plainPath = path.replace(/^([^/]*\/\/)[^/]*@/, '$1');
  const parameters = query?.split('&') ?? [];
  if (!parameters.some((each) => SIGNATURE.test(nameOf(each)))) return plainPath + address.slice(path.length);
  const kept = parameters.filter((each) => !SIGNATURE.test(nameOf(each)) && !SIGNED_TERMS.test(nameOf(each)));
  return kept.length > 0 ? `${plainPath}?${kept.join('&')}` : plainPath;
}

/** Undefined, with a warning, for a source that will not be there when the scene is opened. */
export function lastingAddress(address: unknown, subject: string, note: Note): string | undefined {
  const text = address instanceof URL ? address.href : address;
  if (typeof text !== 'string' || text.startsWith('blob:')) {
    note('skipped', `${subject} was not saved, because it comes from a local file and has no address`);
    return undefined;
  }
  const lasting = withoutSignature(text);
  if (lasting !== text)
    note('ignored', `${subject} was saved as ${quote(lasting)}, without its signature, token or password`);
  return lasting;
}

/** Used on restoring too, so that a file cannot choose what headers are sent. */
export function withoutSecrets(options: Options): Options {
  const kept = Object.fromEntries(Object.entries(options).filter(([name]) => !UNSAVED.includes(name)));
  if (isPlainObject(kept.parameters))
    kept.parameters = Object.fromEntries(
      Object.entries(kept.parameters).filter(([name]) => !SIGNATURE.test(name)),
    );
  return kept;
}
