export default function mapChunk(chunk: { name: 'countPrimes'; items: number[] }): number[];
