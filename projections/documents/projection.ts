import type { Projection } from '../projection';
import { Attachments } from './attachments';

export const ATTACHMENTS: Projection = {
  fold: Attachments,
  rank: 20,
  digest({ book, view }, write) {
    for (const { attachment } of book.folds.of(Attachments).all(view.position)) {
      write('document', attachment.filing, attachment.document);
    }
  },
};
