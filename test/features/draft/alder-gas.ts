// The sheets of an invented utility, with the marks that text extraction leaves.

export const ADVICE = `September 12, 2031   Advice No. 31-04
Alder Gas asks that these sheets apply on and after October 1, 2031.
Rate Schedule 7 - Homes   Twenty-First Revision of Sheet 7-1
Rate Schedule 9 - Shops   Original Sheet 9-2
Rate Schedule 40 - Works   3rd Revision of Sheet 40-5

RATE SCHEDULE 7
HOME SERVICE
MONTHLY RATE: Effective: October 1, 2031
A home pays what the table shows. Other adjustments are listed in SCHEDULE 90
Base
Rate
Pipeline
Capacity Commodity Temporary
Adjustment
Total
Billing
Customer Charge: $11.50 --- --- --- $11.50
Volumetric Charge (per
therm): $0.61000 $0.09000 $0.35000 ($0.01250) $1.03750
(I)
(continue to Sheet 7-2)
RATE SCHEDULE 9
SHOP SERVICE
MONTHLY RATE: Effective: October 1, 2031
SALES CHARGES: (09CS and 09IS) Billing Rates
Customer Charge (per month): $24.00
Volumetric Charges
(per therm): Base Rate Storm Rider
Commodity
Component
[1]
Commercial $0.50000 $0.00400 $0.35000 $0.85400
Industrial $0.42000 $0.00300 $0.35000 $0.77300
Standby Charge (per therm of MHDV) [2]: $7.25
[1] The cost of gas is set each autumn.
[2] Applies to standby customers only.
ALDER GAS
Third Revision of Sheet 40-5
Cancels Second Revision of Sheet 40-5
Issued September 12, 2031 Effective with service on
Advice No. 31-04 and after October 1, 2031
RATE SCHEDULE 40
WORKS SERVICE
(continued)
FIRM SALES SERVICE CHARGES [1]: Billing Rates
Customer Charge (per month, all service types): $1,200.00
Base Rate Base Rate
Adjustment
Commodity
40 CS Volumetric Charges (per therm):
Block 1: 1st 5,000 therms $0.20000 $0.00100 $0.35000 $0.55100
Block 2: Next 15,000
therms $0.15000 $0.00100 $0.35000 $0.50100
Block 3: All additional therms $0.05000 ($0.00100) $0.35000 $0.39900
40 IS Volumetric Charges (per therm):
Block 1: 1 st 5,000 therms\t\\$0.18000\t\\$0.00000\t\\$0.35000\t\\$0.53000
Block 2: Next 15,000 therms\t\\$0.13000\t\\$0.00000\t\\$0.35000\t\\$0.48000
Block 3: All additional therms\t\\$0.04000\t\\$0.00000\t\\$0.35000\t\\$0.39000
Firm Service Storage Charge (per therm of MDDV per month): $0.31000
Pipeline Charge Options (select one):
Pipeline Charge - Volumetric option (per therm): $0.09000
Pipeline Charge - Peak option (per therm of MDDV): $1.35
SCHEDULE 90
ADJUSTMENTS
Schedule 7: Homes
Schedule 91 Refund All Therms ($0.01250)
`;

export const RATES = {
  '7 customer': '11.50 per month',
  '7 volumetric': '1.03750 per therm',
  '09CS customer': '24.00 per month',
  '09CS volumetric': '0.85400 per therm',
  '09IS customer': '24.00 per month',
  '09IS volumetric': '0.77300 per therm',
  '40CS customer': '1200.00 per month',
  '40CS volumetric': '0.55100 to 5000, 0.50100 to 20000, 0.39900 per therm',
  '40CS pipeline-volumetric': '0.09000 per therm',
  '40CS storage': '0.31000 per mddv',
  '40IS customer': '1200.00 per month',
  '40IS volumetric': '0.53000 to 5000, 0.48000 to 20000, 0.39000 per therm',
  '40IS pipeline-volumetric': '0.09000 per therm',
  '40IS storage': '0.31000 per mddv',
};

/** A sheet for a class of the shipped book, with invented figures. */
export function shippedClassSheet({ advice = '21-90', year = 2021, customer = '$330.00' } = {}): string {
  return `Twelfth Revision of Sheet 31-11
RATE SCHEDULE 31
Effective: November 1, ${year}
FIRM SALES SERVICE CHARGES (31 CSF):
Customer Charge (per month): ${customer}
Volumetric Charges (per therm)\tBase Rate\tCommodity Component\tTotal Temporary Adjustments
Block 1: 1st 2,500 therms $0.27000 $0.40000 $0.01000 $0.68000
Block 2: All additional therms $0.25000 $0.40000 $0.02000 $0.67000
Firm Pipeline Capacity Charge - Volumetric option (per therm): $0.11000
Firm Pipeline Capacity Charge - Peak Demand option (per therm of MDDV): $1.60
Issued October 5, ${year}
Advice No. ${advice}
`;
}
