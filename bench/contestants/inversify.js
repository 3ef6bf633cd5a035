import { jobsWith } from '../inversify.js';

export const { get, getAmongMany, tree, request, closingRequest, cold } = jobsWith({});
