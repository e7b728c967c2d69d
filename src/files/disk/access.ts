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

/** The mode that is safe, and what may make the draft's access differ from the model's even with the same mode. */
async function safeMode(draft: Draft, model: OpenFile, mode: number, sameGroup: boolean): Promise<[number, string]> {
  const linux = process.platform === 'linux';
  if (linux && (mode & 0o077) === 0) return [mode, ''];
  const [own, inherited] = await Promise.all([model, draft].map(({ handle }) => hasAcl(handle.fd)));
  // A list can keep out some of those whom the mode lets in, and on Linux the group's bits are only its mask.
  if (own) return [mode & ~0o077, `the access control list of ${model.path} cannot be copied`];
  const doubt = own === undefined || inherited === undefined ? `${model.path} may have an access control list` : '';
  if (linux && doubt) return [mode & ~0o077, doubt];
  const common = mode & (mode >> 3) & 0o7;
  const narrowed = (mode & ~0o077) | (common << 3) | common;
  if (inherited) return [narrowed & ~0o070, 'its folder gave it an access control list'];
  return sameGroup ? [mode, doubt] : [narrowed, `it cannot have the group of ${model.path}`];
}

export interface Adoption {
  /** Where the mode was narrowed or refused. */
  readonly warnings: string[];
  /** Whose access changes besides, if the draft replaces the model. */
  readonly changes: string[];
}

/** Only the bits of the mode in `mask` are adopted. */
export async function adoptAccess(draft: Draft, model: OpenFile, mask = 0o7777): Promise<Adoption> {
  const { handle, source } = draft;
  const { uid, gid } = model.stats;
  if (!(await succeeds(handle.chown(Number(uid), Number(gid))))) await succeeds(handle.chown(-1, Number(gid)));
  // Some file systems say yes and change nothing.
  const now = await handle
    .stat({ bigint: true })
    .catch((error) => cannot(`examine the draft of ${source.path}`, error));
  const changes = [];
  if (now.uid !== uid)
    changes.push(`${source.path} now belongs to user ${now.uid}, and user ${uid} is no longer its owner`);
  if (now.gid !== gid)
    changes.push(`${source.path} now has the group ${now.gid}, so the access of group ${gid} changed`);
  // A set-user-ID bit must not pass to another owner.
  const wanted = Number(model.stats.mode) & mask & (changes.length === 0 ? 0o7777 : 0o777);
  const [mode, reason] = await safeMode(draft, model, wanted, now.gid === gid);
  const warnings = [];
  if (mode !== wanted)
    warnings.push(`${source.path} gets the mode ${mode.toString(8)}, not ${wanted.toString(8)}, because ${reason}`);
  else if (reason) changes.push(`the access of other users to ${source.path} may have changed, because ${reason}`);
  await handle.chmod(mode).catch((error) => warnings.push(`cannot set the mode of ${source.path}: ${causeOf(error)}`));
  return { warnings, changes };
}

/**
 * A time passes through a double, which some versions of Node.js cut down to microseconds. So it is nudged up, but only
 * if the exact one lands in the wrong microsecond. A string may be negative.
 */
export async function adoptTimes(
  { handle, source }: Pick<Draft, 'handle' | 'source'>,
  { stats }: OpenFile,
  warnings: string[],
): Promise<void> {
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
