import type { Digest } from '../projection';
import { Attachments } from './attachments';

export const digestAttachments: Digest = ({ book, view }, write) => {
  for (const { attachment } of book.folds.of(Attachments).all(view.position)) {
    write('document', attachment.filing, attachment.document);
  }
};
