// Giving a draft the owner, mode and times of another file. It never lets in anybody whom that file kept out, and what
// the file system refuses is a warning.

import { cannot, causeOf } from '../../io-errors.js';
import { hasAcl } from './acl.js';
import type { Draft, OpenFile } from './safe-files.js';

const succeeds = (attempt: Promise<void>): Promise<boolean> =>
  attempt.then(
    () => true,
    () => false,
  );

/** The mode that is safe, with the reason if that is less than `mode`. */
async function safeMode(draft: Draft, model: OpenFile, mode: number, sameGroup: boolean): Promise<[number, string]> {
  if ((mode & 0o077) === 0) return [mode, ''];
  const [own, inherited] = await Promise.all([model, draft].map(({ handle }) => hasAcl(handle.fd)));
  // A list can keep out some of those whom the mode lets in, and the group's bits are only its mask.
  if (own) return [mode & ~0o077, `the access control list of ${model.path} cannot be copied`];
  const common = mode & (mode >> 3) & 0o7;
  const narrowed = (mode & ~0o077) | (common << 3) | common;
  if (inherited) return [narrowed & ~0o070, 'its folder gave it an access control list'];
  if (!sameGroup) return [narrowed, `it cannot have the group of ${model.path}`];
  return own === undefined || inherited === undefined
    ? [narrowed, `${model.path} may have an access control list`]
    : [mode, ''];
}

export async function adoptAccess(draft: Draft, model: OpenFile, warnings: string[], mask = 0o7777): Promise<void> {
  const { handle, source } = draft;
  const { uid, gid } = model.stats;
  if (!(await succeeds(handle.chown(Number(uid), Number(gid))))) await succeeds(handle.chown(-1, Number(gid)));
  // Some file systems say yes and change nothing.
  const now = await handle
    .stat({ bigint: true })
    .catch((error) => cannot(`examine the draft of ${source.path}`, error));
  // A set-user-ID bit must not pass to another owner.
  const wanted = Number(model.stats.mode) & mask & (now.uid === uid && now.gid === gid ? 0o7777 : 0o777);
  const [mode, reason] = await safeMode(draft, model, wanted, now.gid === gid);
  if (mode !== wanted)
    warnings.push(`${source.path} gets the mode ${mode.toString(8)}, not ${wanted.toString(8)}, because ${reason}`);
  await handle.chmod(mode).catch((error) => warnings.push(`cannot set the mode of ${source.path}: ${causeOf(error)}`));
}

/**
 * A time passes through a double, which some versions of Node.js cut down to microseconds. So it is nudged up, but only
 * if the exact one lands in the wrong microsecond. A string may be negative.
 */
export async function adoptTimes({ handle, source }: Draft, { stats }: OpenFile, warnings: string[]): Promise<void> {
  const secondsOf = (nanoseconds: bigint): string =>
    String(Number(nanoseconds / 1_000_000_000n) + Number(nanoseconds % 1_000_000_000n) / 1e9);
  const microsecond = stats.mtimeNs / 1000n;
  try {
    for (const time of [stats.mtimeNs, microsecond * 1000n + 250n, microsecond * 1000n + 500n]) {
      await handle.utimes(secondsOf(stats.atimeNs), secondsOf(time));
      if ((await handle.stat({ bigint: true })).mtimeNs / 1000n === microsecond) return;
    }
  } catch (error) {
    warnings.push(`cannot set the modification time of ${source.path}: ${causeOf(error)}`);
  }
}
