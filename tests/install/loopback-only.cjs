// Loaded first into a build tool's processes: refuses each connection beyond this machine, and notes its host.
const { appendFileSync } = process.getBuiltinModule('node:fs');
const { Socket } = process.getBuiltinModule('node:net');

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  // Node's own callers pass their arguments as one list.
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  const host = typeof first === 'object' ? first.host : second;
  if (typeof host !== 'string' || ['localhost', '127.0.0.1', '::1'].includes(host))
    return connect.apply(this, args);
  appendFileSync(process.env.REFUSED_HOSTS, `${host}\n`);
  throw new Error(`The tests allow no connection to ${host}.`);
};
