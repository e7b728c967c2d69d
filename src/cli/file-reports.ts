// What protect, verify and repair say of one file.
import type { ByteRange, Findings, ProtectReport, RepairReport, VerifyReport } from '../files/index.js';

const SHOWN_RANGES = 20;

function listed(ranges: ByteRange[]): string[] {
  const more = ranges.length - SHOWN_RANGES;
  return [
    ...ranges.slice(0, SHOWN_RANGES).map(({ start, end }) => `  ${start}-${Math.max(start, end - 1)}`),
    ...(more > 0 ? [`  and ${more} more, which --json lists`] : []),
  ];
}

function unreadableIn(findings: Findings): string[] {
  return (['file', 'parity'] as const).flatMap((which) => {
    const ranges = findings.unreadable[which];
    return ranges.length === 0
      ? []
      : [`these bytes of ${findings[which]} are unreadable, so its disk may be failing:`, ...listed(ranges)];
  });
}

function both({ file, parity }: Findings, isFile: boolean, isParity: boolean): string {
  return isFile && isParity ? `${file} and ${parity}` : isFile ? file : parity;
}

function beyondRepair({ file, lost }: Findings): string[] {
  return [
    `${file} is damaged beyond repair, and is left as it is. What cannot be restored lies in these ranges, counted from 0:`,
    ...listed(lost),
    'The rest of it may still be damaged too; "hermitian repair --partial --output PATH" writes all that can be restored.',
  ];
}

export function describeProtect({ parity, size, paritySize, code, codewords }: ProtectReport): string[] {
  const scattered = Math.min(size, codewords * ((code.minimumDistance - 1) >> 1));
  const stretch = Math.min(size, codewords * (code.minimumDistance - 1));
  return [
    `wrote ${parity}: ${paritySize} bytes${size > 0 ? `, ${((100 * paritySize) / size).toFixed(1)}% of the file` : ''}`,
    `its [${code.n}, ${code.k}] code is sure to restore ${scattered} wrong bytes if they are evenly spread, or ${stretch} cut off the end`,
  ];
}

export function describeVerify(report: VerifyReport): string[] {
  const { status, file, fileDamaged, parityDamaged } = report;
  if (status === 'intact') return [`${file} is intact`];
  const repairable = `damaged: ${both(report, fileDamaged, parityDamaged)}; this can be repaired with "hermitian repair"`;
  return [...unreadableIn(report), ...(status === 'unrepairable' ? beyondRepair(report) : [repairable])];
}

function outcomeOf(report: RepairReport, elsewhere: boolean): string[] {
  const { status, file, output, backup, fileDamaged } = report;
  if (status === 'unrepairable') {
    if (output === null) return beyondRepair(report);
    return [
      `${file} is damaged beyond repair. Wrote what could be restored to ${output}, which is right outside these ranges, counted from 0:`,
      ...listed(report.lost),
    ];
  }
  if (elsewhere) return [`wrote the ${fileDamaged ? 'repaired' : 'intact'} file to ${output}`];
  if (status === 'intact') return [`${file} is intact; there is nothing to repair`];
  const kept = `kept what it replaced as the backup ${backup}, in case the file was edited on purpose`;
  return [`repaired ${both(report, fileDamaged, report.parityRepaired)}`, ...(backup === null ? [] : [kept])];
}

export function describeRepair(report: RepairReport, elsewhere: boolean): string[] {
  return [...unreadableIn(report), ...outcomeOf(report, elsewhere)];
}
