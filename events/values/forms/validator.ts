// class-validator's index loads all of its checks and a table of phone numbers, which would double a command's time.
export { ValidateBy } from 'class-validator/cjs/decorator/common/ValidateBy';
export { Validator } from 'class-validator/cjs/validation/Validator';
