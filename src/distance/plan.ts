// How a level of the search is joined, and what that costs.
//
// A level has the sums of w rows of a systematic generator, and asks which of them have at most t non-zero symbols at the r
// positions outside the information set. Those positions are cut into g groups, whose budgets tᵢ have Σ (tᵢ + 1) = t + 1. So in some
// group such a sum has at most tᵢ non-zero symbols. That group is cut into tᵢ + s blocks, of which some s are then all zero. Each
// choice of s blocks of a group is a key. With s = 0 the one key is empty, and every sum is tried.

import { oncePer, recentlyUsed } from '../cache.js';
import type { Field } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { choose, range } from '../integers.js';

export interface Level {
  readonly k: number;
  /** The number r of other positions. */
  readonly length: number;
  /** The number w of rows in a sum. */
  readonly weight: number;
  /** The number t. */
  readonly most: number;
  /** Whether a word is added to each sum, as in decoding. Otherwise one multiple of a sum stands for all. */
  readonly hasTarget: boolean;
}

export interface Plan extends Level {
  /** The first `left` and the last `right` rows of a sum come from lists. The middle rows are enumerated. */
  readonly left: number;
  readonly right: number;
  /** The numbers g and s. */
  readonly groups: number;
  readonly blocks: number;
  readonly keys: number;
  readonly middles: number;
  /** There are 2^bits buckets. */
  readonly bits: number;
  /** In nanoseconds, roughly: of filling the buckets once, and of the whole level. */
  readonly setUp: number;
  readonly cost: number;
}

/** For tests: whatever is `forced` is taken, as far as the level allows. */
export const planning: { forced: Partial<Pick<Plan, 'left' | 'right' | 'groups' | 'blocks'>> } = { forced: {} };

/** The most limbs in a list, for symbols of one byte. With their copies and the buckets, a thread takes up to 80 MiB. */
const MAX_LIMBS = 2 ** 20;
/** A level with fewer sums than this is over before its keys could be chosen. */
const FEW_SUMS = 2 ** 18;
const MAX_KEYS = 2 ** 20;
/** A middle cannot be interrupted, so on average it must take no longer than this. */
const MAX_MIDDLE_COST = 2 ** 22;

/** How kernels/join.ts packs words of this length. */
export function shapeOf(
  { characteristic, degree }: Field,
  length: number,
): { digitBits: number; perLimb: number; limbs: number } {
  const digitBits = characteristic === 2 ? 1 : 33 - Math.clz32(characteristic - 1);
  const perLimb = Math.floor(64 / (digitBits * degree));
  return { digitBits, perLimb, limbs: Math.max(1, Math.ceil(length / perLimb)) };
}

/** The number of sums of `weight` of so many rows, with any non-zero factors. */
export const countSums = ({ size }: Field, rows: number, weight: number): number =>
  choose(rows, weight) * (size - 1) ** weight;

/** The number of blocks in each group. */
const blocksByGroup = ({ most, groups, blocks }: Pick<Plan, 'most' | 'groups' | 'blocks'>): number[] =>
  range(0, groups).map((group) => Math.floor((most + 1 + group) / groups) - 1 + blocks);

/** The positions of the key with this index. */
export function keyOf(plan: Plan, index: number): number[] {
  if (plan.blocks === 0) return [];
  const counts = blocksByGroup(plan);
  const total = counts.reduce((sum, count) => sum + count);
  let [rank, first, group] = [index, 0, 0];
  for (; rank >= choose(counts[group], plan.blocks); first += counts[group++])
    rank -= choose(counts[group], plan.blocks);
  const positions = [];
  for (let [left, block] = [plan.blocks, counts[group] - 1]; left > 0; block--) {
    if (choose(block, left) > rank) continue;
    rank -= choose(block, left--);
    const [from, to] = [0, 1].map((end) => Math.floor(((first + block + end) * plan.length) / total));
    positions.push(...range(from, to));
  }
  return positions;
}

/** The probability that at most `most` of so many random symbols are not zero. */
function chanceOfFew({ size }: Field, symbols: number, most: number): number {
  let sum = 0;
  for (let weight = 0; weight <= Math.min(most, symbols); weight++)
    sum += choose(symbols, weight) * (1 - 1 / size) ** weight * size ** (weight - symbols);
  return sum;
}

/** The ways to cut the positions, with the share of the pairs that agree on a key. */
function cutsOf(
  field: Field,
  { length, most }: Level,
  mostBlocks: number,
): (Pick<Plan, 'groups' | 'blocks' | 'keys'> & { share: number; filtered: number })[] {
  const { perLimb, limbs } = shapeOf(field, length);
  const cuts = [];
  for (let blocks = 0; blocks <= mostBlocks; blocks++) {
    for (let groups = 1; groups <= (blocks < 2 ? 1 : Math.min(most + 1, 8)); groups++) {
      const counts = blocksByGroup({ most, groups, blocks });
      const size = length / counts.reduce((sum, count) => sum + count);
      const keys = counts.reduce((sum, count) => sum + choose(count, blocks), 0);
      if (blocks > 0 && (size < 1 || keys > MAX_KEYS)) continue;
      // Blocks differ in size by one, and a key keeps only what lies in two limbs.
      const ofBlock = blocks === 0 ? 1 : field.size ** -Math.floor(size) * (1 - (size % 1) * (1 - 1 / field.size));
      const share = Math.max(ofBlock ** (limbs > 3 * groups ? Math.min(2, blocks) : blocks), field.size ** -perLimb);
      const compared = length >= 2 * perLimb ? perLimb : Math.min(perLimb, length) - Math.floor(blocks * size || 0);
      cuts.push({ groups, blocks, keys, share, filtered: chanceOfFew(field, Math.max(0, compared), most) });
    }
  }
  return cuts;
}

function cheapestPlan({ field, bytesPerSymbol }: Workspace, level: Level): Plan {
  const { k, length, weight, hasTarget } = level;
  const { forced } = planning;
  const { limbs } = shapeOf(field, length);
  const scale = hasTarget ? 1 : 1 / (field.size - 1);
  const pairs = countSums(field, k, weight) * scale;
  const pairCost = field.size === 2 ? 0.45 : 0.8;
  const cuts = cutsOf(field, level, pairs < FEW_SUMS && forced.blocks === undefined ? 0 : 4);
  // The lists of each depth, as far as they fit.
  const sizes = [1];
  while (sizes.length <= weight && countSums(field, k, sizes.length) * limbs * bytesPerSymbol <= MAX_LIMBS)
    sizes.push(countSums(field, k, sizes.length));
  const misses = (value: number, wanted = value): number => (value === wanted ? 0 : 1);
  let best: Plan | undefined;
  let fewestMisses = Infinity;
  for (let left = 0; left < sizes.length; left++) {
    for (let right = 0; right < sizes.length; right++) {
      const middle = weight - left - right;
      if (middle < (hasTarget && right === 0 ? 0 : 1)) continue;
      const rights = sizes[right];
      const middles = Math.round(countSums(field, k - right, middle) * (middle > 0 ? scale : 1));
      const probes = countSums(field, k - right, left + middle) * scale;
      const lists = 2 * limbs * (sizes[left] + rights) + (left + right) * k * (field.size - 1) * (60 + 2 * length);
      // Past the caches, each look-up waits for memory.
      const latency = rights > 2 ** 17 ? 3 : rights > 2 ** 14 ? 1.5 : 1;
      for (const { groups, blocks, keys, share, filtered } of cuts) {
        const bits = Math.max(1, Math.ceil(Math.log2(Math.min(rights, 4 / share))));
        const compared = pairs * Math.min(1, share + (blocks === 0 ? 0 : 1 / (1 << bits)));
        const setUp = 300 + 4 * latency * rights + (1 << bits);
        const perProbe = 2 * latency + 4 * pairCost + (compared > 2 * probes ? 4 : 0);
        const joining =
          middles * (200 + 3 * length) + probes * perProbe + compared * (pairCost + filtered * (4 + 1.5 * limbs));
        const cost = lists + keys * (setUp + joining);
        if (left + right > 0 && joining > MAX_MIDDLE_COST * middles) continue;
        const missed =
          misses(left, forced.left) +
          misses(right, forced.right) +
          misses(groups, forced.groups) +
          misses(blocks, forced.blocks);
        if (best && (missed > fewestMisses || (missed === fewestMisses && cost >= best.cost))) continue;
        best = {
          k,
          length,
          weight,
          most: level.most,
          hasTarget,
          left,
          right,
          groups,
          blocks,
          keys,
          middles,
          bits,
          setUp,
          cost,
        };
        fewestMisses = missed;
      }
    }
  }
  return best as Plan;
}

const plansOver = oncePer<Workspace, Map<string, Plan>>(() => new Map());

/** The cheapest plan for a level with most ≥ 0. */
export function planFor(space: Workspace, level: Level): Plan {
  if (Object.keys(planning.forced).length > 0) return cheapestPlan(space, level);
  const key = `${level.k} ${level.length} ${level.weight} ${level.most} ${level.hasTarget}`;
  return recentlyUsed(plansOver(space), 256, key, () => cheapestPlan(space, level));
}
