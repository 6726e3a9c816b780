// class-validator's index loads all of its checks and a table of phone numbers, which would double a command's time.
import { getMetadataStorage, type MetadataStorage } from 'class-validator/cjs/metadata/MetadataStorage';
import type { ValidationError } from 'class-validator/cjs/validation/ValidationError';
import { ValidationExecutor } from 'class-validator/cjs/validation/ValidationExecutor';
import { Validator } from 'class-validator/cjs/validation/Validator';
import type { Shape } from './form';

export { ValidateBy } from 'class-validator/cjs/decorator/common/ValidateBy';

type Instance = Record<string, unknown>;

/**
 * Gives the keys of an instance that fail their checks. On each call, class-validator would search every class that it
 * knows for this one's parents. Here it is handed the checks at once: those of the keys that are given or required.
 */
export function validatorOf(type: Shape): (instance: Instance) => string[] {
  const shared = getMetadataStorage();
  const checks = shared.getTargetValidationMetadatas(type, '', false, false);
  let checked: Instance = {};
  const metadataStorage = Object.create(shared) as MetadataStorage;
  metadataStorage.getTargetValidationMetadatas = () =>
    checks.filter(({ always, propertyName }) => always === true || checked[propertyName] !== undefined);
  const executor = new ValidationExecutor(new Validator(), { forbidUnknownValues: false });
  Object.assign(executor, { metadataStorage, ignoreAsyncValidations: true });
  return (instance) => {
    const errors: ValidationError[] = [];
    executor.execute((checked = instance), '', errors);
    checked = {};
    return errors.filter(({ constraints = {} }) => Object.keys(constraints).length > 0).map(({ property }) => property);
  };
}
