import { Controller } from '@nestjs/common';
import { BOOK } from '../openapi/operation';

@Controller(BOOK)
export class OverviewController {}
