FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json tsconfig.json filing.schema.json ./
COPY events events
COPY projections projections
COPY scripts scripts
COPY src src
COPY tariffs tariffs
RUN npm ci --engine-strict --ignore-scripts && npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
ENV NODE_ENV=production
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json filing.schema.json ./
COPY tariffs tariffs
RUN ln -s /app/dist/src/cli/main.js /usr/local/bin/ratebook
USER node
WORKDIR /home/node
EXPOSE 8080
ENTRYPOINT ["ratebook"]
CMD ["--help"]
