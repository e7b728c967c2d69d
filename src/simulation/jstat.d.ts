declare module 'jstat' {
  const jStat: { beta: { inv(probability: number, alpha: number, beta: number): number }; gammaln(x: number): number };
  export default jStat;
}
