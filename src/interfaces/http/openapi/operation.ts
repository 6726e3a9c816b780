import { applyDecorators, HttpCode } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Schema } from './schema';

/** The path under which a book's routes lie. */
export const BOOK = 'v1/books/:book';

export function Gives(status: number, description: string, types: Readonly<Record<string, Schema>>): MethodDecorator {
  const content = Object.fromEntries(Object.entries(types).map(([type, schema]) => [type, { schema }]));
  return ApiResponse({ status, description, content });
}

/** Describes a route that answers 200 with JSON. The document adds the 304 and the problems that every route has. */
export function Answers(summary: string, schema: Schema): MethodDecorator {
  return applyDecorators(
    HttpCode(200),
    ApiOperation({ summary }),
    Gives(200, 'The answer.', { 'application/json': schema }),
  );
}
