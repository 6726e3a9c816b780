export { quantitiesOf, thermsByBlock, type Volumes, volumesOf } from './volumes';
export { DETERMINANTS, openVolumes } from './volumes-question';
