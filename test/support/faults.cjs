// Loaded with --require, this makes the file system fail as the JSON in FAULTS says.
const fs = require('node:fs');
const { basename } = require('node:path');

const { sectors = {}, windows, refused = [], noLinks, failRename, readOnly, flickers } = JSON.parse(process.env.FAULTS);
const failure = (code, errno) => Object.assign(new Error(code), { code, errno });
const opened = new Map();
const tries = new Map();
let readings = 0;

const { readSync } = fs;
fs.readSync = (descriptor, buffer, offset, length, position) => {
  const name = basename(opened.get(descriptor) ?? '');
  const hit = (sectors[name] ?? []).filter(
    (sector) => position < 512 * (sector + 1) && 512 * sector < position + length,
  );
  for (const sector of hit) tries.set(`${name} ${sector}`, (tries.get(`${name} ${sector}`) ?? 0) + 1);
  if (hit.length > 0) throw failure('EIO', -5);
  const count = readSync(descriptor, buffer, offset, length, position);
  // This byte of the data differs at each reading, as under a writer with a memory mapping.
  if (name === 'data' && position <= flickers && flickers < position + count)
    buffer[offset + flickers - position] = readings++;
  return count;
};
process.on('exit', () => tries.size > 0 && console.error(`most tries: ${Math.max(...tries.values())}`));

const { open, rename, link } = fs.promises;
fs.promises.open = async (path, flags, mode) => {
  if (readOnly && String(path).startsWith(readOnly) && flags === 'wx+') throw failure('EROFS', -30);
  const handle = await open(path, flags, mode);
  const { fd, close } = handle;
  opened.set(fd, String(path));
  handle.close = () => {
    if (handle.fd === fd) opened.delete(fd);
    return close.call(handle);
  };
  for (const name of refused) handle[name] = () => Promise.reject(failure('EPERM', -1));
  const isWritable = typeof flags === 'number' ? flags & fs.constants.O_RDWR : /[w+]/.test(flags);
  if (windows && !isWritable) handle.sync = () => Promise.reject(failure('EPERM', -1));
  return handle;
};
fs.promises.rename = (from, to) =>
  failRename || (windows && [...opened.values()].some((path) => path === from || path === to))
    ? Promise.reject(failure('EPERM', -1))
    : rename(from, to);
fs.promises.link = (...paths) => (noLinks ? Promise.reject(failure('EPERM', -1)) : link(...paths));
