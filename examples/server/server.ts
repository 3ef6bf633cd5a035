import Fastify, { type FastifyRequest } from 'fastify';
import { app, type Props } from './app.js';
import type { Greeter } from './greeter.js';

type Request = FastifyRequest<{ Params: { user: string } }>;

async function inScope<T>(request: Request, handler: () => Promise<T>): Promise<T> {
  await using scope = app.config.scope({ user: request.params.user });
  return await app.run(scope, handler);
}

export async function listen(port: number, greeter: Greeter): Promise<Props['server']> {
  const running = new Set<Promise<unknown>>();
  const route = (handler: () => Promise<unknown>) => (request: Request) => {
    const work = inScope(request, handler).finally(() => running.delete(work));
    running.add(work);
    return work;
  };
  const fastify = Fastify();
  fastify.get(
    '/hello/:user',
    route(() => greeter.greet()),
  );
  fastify.get(
    '/fail/:user',
    route(() => greeter.fail()),
  );

  // A connection that is busy at close() would otherwise stay open for its keep-alive time.
  let isStopping = false;
  fastify.addHook('onSend', async (_, reply) => {
    if (isStopping) reply.header('connection', 'close');
  });

  return {
    url: await fastify.listen({ host: '127.0.0.1', port }),
    async stop() {
      isStopping = true;
      await fastify.close();
      // close() waits for connections. A handler whose client has gone may still need the journal.
      await Promise.allSettled(running);
    },
  };
}
