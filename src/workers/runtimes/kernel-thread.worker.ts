import { Thread, type ThreadSetup } from '../../compute/threads.ts';

addEventListener('message', (event: MessageEvent<ThreadSetup>) => new Thread(event.data).help());
