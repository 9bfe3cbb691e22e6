/** Reads what is left of an item whose own record is damaged. Its pages do not depend on that record. */
import * as v from 'valibot';
import { DEFAULT_JOB_OPTIONS } from '../pipeline/job.ts';
import { emptyTranscript, wordsOf, type Speaker } from '../transcript/model.ts';
import type { Content } from '../storage/library/items.ts';
import { itemKey, partPrefix } from '../storage/library/keys.ts';
import {
  IdSchema,
  intactMembers,
  OptionsSchema,
  SegmentSchema,
  SourceSchema,
  TranscriptMetadataSchema,
} from '../storage/library/schema.ts';
import type { ReadableStore } from '../storage/library/store.ts';

const ifReadable = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.SchemaWithFallback<v.OptionalSchema<Schema, undefined>, undefined> => v.fallback(v.optional(schema), undefined);

const RemainsSchema = ifReadable(
  v.object({
    details: ifReadable(
      v.object({
        title: ifReadable(v.string()),
        options: ifReadable(OptionsSchema),
        source: ifReadable(SourceSchema),
        projectId: ifReadable(IdSchema),
      }),
    ),
    heading: ifReadable(TranscriptMetadataSchema),
  }),
);

export async function salvageItem(store: ReadableStore, id: string): Promise<Content> {
  const { details, heading } = v.parse(RemainsSchema, await store.get(itemKey(id))) ?? {};
  const segments = [...(await store.entries(partPrefix(id, 'page'))).values()]
    .flatMap((page) => intactMembers(SegmentSchema, page).members)
    .sort((a, b) => a.words[0].start - b.words[0].start);
  const words = wordsOf(segments);
  const speakers = [...new Set(words.flatMap((word) => word.speaker ?? []))].map((speakerId, index): Speaker => ({
    id: speakerId,
    name: `Speaker ${index + 1}`,
    colourIndex: index,
  }));
  const { title = 'Damaged recording', options = DEFAULT_JOB_OPTIONS, source, projectId } = details ?? {};
  return {
    metadata: { id, title, createdAt: Date.now(), options, source, projectId, warnings: [] },
    transcript: { ...(heading ?? { ...emptyTranscript(), speakers, duration: words.at(-1)?.end ?? 0 }), segments },
  };
}
