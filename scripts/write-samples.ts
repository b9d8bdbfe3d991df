/** Writes the samples to assets/. LibreOffice computes their saved values, which the compiler is then checked against. */
import { writeFileSync } from 'node:fs';
import { newXlsx } from '../src/workbook/xlsx/index';
import { resave } from '../test/libreoffice';
import { FILED_SAMPLES, sampleFile, samplePath } from '../test/samples/sample-files';

async function writeSamples(): Promise<void> {
  const calculated = resave(FILED_SAMPLES.map(({ sheet }) => newXlsx([sheet]).save()));
  for (const [index, { key, sheet }] of FILED_SAMPLES.entries()) {
    writeFileSync(samplePath(key), await sampleFile(sheet, calculated[index]));
    console.log(samplePath(key));
  }
}

void writeSamples();
