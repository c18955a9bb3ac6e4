/** Makes FCS files byte by byte, sound or faulty. It shares no code with the reader or the writer. */

export interface FcsDataSet {
  /** The stored numbers, by detector. */
  columns: Record<string, ArrayLike<number>>;
  /** Added to or replacing the usual keywords. Types, widths and byte order are obeyed. */
  keywords?: Record<string, string | number | undefined>;
  version?: string;
  delimiter?: string;
  encoding?: 'utf8' | 'latin1';
  /** What the header says of DATA, given where it really is. */
  headerData?: (first: number, last: number) => (number | string)[];
}

/** One data set, or several chained. */
export function fcsFile(...dataSets: FcsDataSet[]): Buffer {
  return Buffer.concat(dataSets.map((one, i) => dataSetBytes(one, i < dataSets.length - 1)));
}

function dataSetBytes(dataSet: FcsDataSet, hasNext: boolean): Buffer {
  const { version = '3.1', delimiter = '/', encoding = 'utf8' } = dataSet;
  const columns = Object.values(dataSet.columns);
  const keywords = {
    $PAR: columns.length,
    $TOT: columns[0].length,
    $MODE: 'L',
    $DATATYPE: 'F',
    $BYTEORD: '1,2,3,4',
    ...Object.fromEntries(
      Object.keys(dataSet.columns).flatMap((name, j) =>
        Object.entries({ N: name, B: 32, E: '0,0', R: 262144 }).map(([k, v]) => [
          `$P${j + 1}${k}`,
          v,
        ]),
      ),
    ),
    ...dataSet.keywords,
  };
  const data = eventBytes(columns, keywords);

  const textOf = (first: number) => {
    const padded = (n: number) => String(n).padStart(10, '0');
    const offsets = {
      $BEGINDATA: padded(first),
      $ENDDATA: padded(first + data.length - 1),
      $NEXTDATA: padded(hasNext ? first + data.length : 0),
    };
    const tokens = Object.entries({ ...offsets, ...keywords })
      .filter(([, value]) => value !== undefined)
      .flat()
      .map((token) => String(token).replaceAll(delimiter, delimiter + delimiter));
    return Buffer.from(['', ...tokens, ''].join(delimiter), encoding);
  };
  const first = 58 + textOf(0).length;
  const real = [first, first + data.length - 1] as const;
  const offsets = [58, first - 1, ...(dataSet.headerData?.(...real) ?? real), 0, 0];
  const header = `FCS${version}    ${offsets.map((n) => String(n).padStart(8)).join('')}`;
  return Buffer.concat([Buffer.from(header), textOf(first), data]);
}

function eventBytes(columns: ArrayLike<number>[], keywords: Record<string, unknown>): Buffer {
  const widths = columns.map((_, j) => Math.ceil(Number(keywords[`$P${j + 1}B`]) / 8));
  const types = columns.map((_, j) => keywords[`$P${j + 1}DATATYPE`] ?? keywords.$DATATYPE);
  const data = Buffer.alloc(columns[0].length * widths.reduce((sum, width) => sum + width));
  const isBigEndian = !String(keywords.$BYTEORD).startsWith('1');
  for (let row = 0, at = 0; at < data.length; row++) {
    columns.forEach((values, j) => {
      if (types[j] === 'F') data.writeFloatLE(values[row], at);
      else if (types[j] === 'D') data.writeDoubleLE(values[row], at);
      else data.writeUIntLE(values[row], at, Math.min(6, widths[j]));
      if (isBigEndian) data.subarray(at, at + widths[j]).reverse();
      at += widths[j];
    });
  }
  return data;
}
