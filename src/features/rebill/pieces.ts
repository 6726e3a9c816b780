import type { Column, Encoder, TableFormat } from '../../tables/encoder';
import { encoderFor } from '../../tables/write-table';

/** Writes rows with no header. Each `take` is a piece of the file, which needs nothing from the pieces before it. */
export interface PieceEncoder {
  readonly encoder: Encoder;
  /** Says how many rows come before the next. */
  startAt(before: number): void;
}

/** Puts the pieces between the file's start and its end. */
export interface PieceJoiner {
  start(): Uint8Array;
  add(piece: Uint8Array): Uint8Array;
  finish(): Uint8Array;
}

export async function pieceEncoderFor(format: TableFormat, columns: readonly Column[]): Promise<PieceEncoder> {
  if (format !== 'xlsx') {
    const encoder = await encoderFor(format, columns);
    encoder.take();
    return { encoder, startAt: () => undefined };
  }
  const { WorksheetRows } = await import('../../tables/xlsx/worksheet-rows');
  const encoder = new WorksheetRows();
  encoder.setColumns(columns);
  return { encoder, startAt: (before) => void (encoder.row = before + 2) };
}

export async function pieceJoinerFor(format: TableFormat, columns: readonly Column[]): Promise<PieceJoiner> {
  if (format !== 'xlsx') {
    const encoder = await encoderFor(format, columns);
    return { start: () => encoder.take(), add: (piece) => piece, finish: () => encoder.finish() };
  }
  const workbook = new (await import('../../tables/xlsx/xlsx-encoder')).XlsxEncoder(columns);
  const add = (piece: Uint8Array): Uint8Array => {
    workbook.addPiece(piece);
    return workbook.take();
  };
  return { start: () => workbook.take(), add, finish: () => workbook.finish() };
}
