import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { RatebookModule } from 'ratebook';
import { GasCosts } from './gas-costs';
import { QuotesController } from './quotes.controller';

class Settings {
  readonly ledger = process.env.RATEBOOK_LEDGER ?? 'rates.db';
  readonly port = process.env.PORT ?? 3000;
}

@Module({ providers: [Settings], exports: [Settings] })
class SettingsModule {}

@Module({ controllers: [QuotesController], providers: [GasCosts] })
class QuotesModule {}

@Module({
  imports: [
    RatebookModule.forRootAsync({
      isGlobal: true,
      imports: [SettingsModule],
      inject: [Settings],
      useFactory: ({ ledger }: Settings) => ({ ledger, create: true }),
    }),
    QuotesModule,
  ],
})
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: ['error'] });
  await app.enableShutdownHooks().listen(app.get(Settings).port, '127.0.0.1');
  console.log(await app.getUrl());
}

void main();
