// The yardstick: NestJS on Fastify with the stock ValidationPipe over class-validator, and two routes that only validate their input.
require('reflect-metadata');
const { Body, Controller, Get, HttpCode, Module, Post, Query, ValidationPipe } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const { FastifyAdapter } = require('@nestjs/platform-fastify');
const { IsDateString, IsNumberString, IsString } = require('class-validator');

const plainToInstance = (Type, plain) => Object.assign(new Type(), plain);

function input(fields) {
  class Input {}
  for (const [name, check] of Object.entries(fields)) check(Input.prototype, name);
  return Input;
}

class Empty {
  rates() {
    return { ok: true };
  }
  bill() {
    return { ok: true };
  }
}

function route(name, method, place, Input) {
  Reflect.defineMetadata('design:paramtypes', [Input], Empty.prototype, name);
  place(Empty.prototype, name, 0);
  Reflect.decorate([method, HttpCode(200)], Empty.prototype, name, { value: Empty.prototype[name] });
}

const day = IsDateString({ strict: true });
route('rates', Get('rates'), Query(), input({ class: IsString(), on: day }));
route('bill', Post('bills'), Body(), input({ class: IsString(), from: day, to: day, therms: IsNumberString() }));
Controller('v1/books/:book')(Empty);
class App {}
Module({ controllers: [Empty] })(App);

(async () => {
  const app = await NestFactory.create(App, new FastifyAdapter(), { logger: false });
  app.useGlobalPipes(new ValidationPipe({ transform: true, transformerPackage: { plainToInstance } }));
  await app.listen(0, '127.0.0.1');
  console.log(JSON.stringify({ url: await app.getUrl() }));
})();
