import type { ReportData, RunData } from './data.js';

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? '';

/** The runs are nearly all of the file, so they travel as gzip in base64. */
export async function loadReport(): Promise<ReportData> {
  const packed = new Blob([Uint8Array.from(atob(textOf('runs')), (byte) => byte.charCodeAt(0))]);
  const runs = await new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).json() as RunData[];
  return { ...JSON.parse(textOf('heading')) as Omit<ReportData, 'runs'>, runs };
}
