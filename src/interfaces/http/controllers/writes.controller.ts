import { applyDecorators, Body, Controller, Param, Post, Query, Res, UseGuards } from '@nestjs/common';
import { ApiBearerAuth, ApiBody, ApiConsumes, ApiOperation } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { FilingText } from '../../../features/filings/filing-text';
import { type Decided, IntakeService, type Recording } from '../../../features/filings/intake.service';
import { readText } from '../input/body';
import { CorrectionQuery, DecisionBody, WriteQuery } from '../input/writes';
import { BOOK, Gives } from '../openapi/operation';
import type { Schema } from '../openapi/schema';
import * as schemas from '../openapi/writes';
import { TokenGuard } from '../token.guard';

function Writes(summary: string, schema: Schema): MethodDecorator {
  return applyDecorators(
    ApiOperation({ summary }),
    Gives(201, 'Written. Every later answer counts it.', { 'application/json': schema }),
    Gives(200, 'Nothing was written: a dry run, or content already on record.', { 'application/json': schema }),
  );
}

const TakesFiling = applyDecorators(
  ApiConsumes('application/yaml', 'application/json'),
  ApiBody({ description: 'One filing file.', schema: { oneOf: [{ type: 'string' }, { type: 'object' }] } }),
);

/** The body is the filing's text, whatever it looks like: never a path. */
async function filingIn(reply: FastifyReply): Promise<FilingText[]> {
  return [{ name: 'body', text: await readText(reply.request.raw) }];
}

function withStatus(reply: FastifyReply, recording: Recording): Recording {
  const isNew = recording.filings.some(({ outcome }) => outcome === 'recorded' || outcome === 'corrected');
  reply.code(isNew && !recording.dryRun ? 201 : 200);
  return recording;
}

@Controller(BOOK)
@UseGuards(TokenGuard)
@ApiBearerAuth()
export class WritesController {
  constructor(private readonly intake: IntakeService) {}

  @Post('filings')
  @Writes("Check a filing and append it. A book's first filing makes the book", schemas.recording)
  @TakesFiling
  async record(
    @Param('book') book: string,
    @Query() query: WriteQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Recording> {
    return withStatus(reply, await this.intake.record(await filingIn(reply), { book, ...query }));
  }

  @Post('corrections')
  @Writes('Supersede a filing that was typed in wrongly', schemas.recording)
  @TakesFiling
  async correct(
    @Param('book') book: string,
    @Query() query: CorrectionQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Recording> {
    return withStatus(reply, await this.intake.correct(await filingIn(reply), { book, ...query }));
  }

  @Post('decisions')
  @Writes('Record the decision on a proposal', schemas.decided)
  async decide(
    @Param('book') book: string,
    @Query() query: WriteQuery,
    @Body() body: DecisionBody,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Decided> {
    const decided = await this.intake.decide({ book, ...query, ...body });
    reply.code(decided.dryRun ? 200 : 201);
    return decided;
  }
}
