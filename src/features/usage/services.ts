const AFTER = String.raw`( ?[-:(].*| (billing|usage|service|bills?|meter|charges|supply|delivery|consumption))?$`;
const GAS = new RegExp(String.raw`^(nat(ural|\.)? )?gas${AFTER}`, 'i');
const OTHER = new RegExp(
  String.raw`^(district |chilled |hot |potable |storm ?|waste ?|fuel |heating )*` +
    String.raw`(elec|electric|electrical|electricity|power|solar|water|sewer|steam|propane|oil|diesel|trash|waste)${AFTER}`,
  'i',
);

/** The service that a cell such as "Electric billing" or "Natural Gas" names, if it names one. */
export function readService(text: string): 'gas' | 'other' | undefined {
  if (text.length > 80) return undefined;
  return GAS.test(text) ? 'gas' : OTHER.test(text) && !/\bgas\b/i.test(text) ? 'other' : undefined;
}
