# The full image has the compiler that better-sqlite3 needs where no prebuilt binary fits.
FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json tsconfig.json ./
COPY events events
COPY projections projections
COPY scripts scripts
COPY src src
# `npm ci` also builds, through the package's `prepare` script.
RUN npm ci && npm prune --omit=dev --ignore-scripts && chmod +x dist/src/cli/main.js

FROM node:22-bookworm-slim
ENV NODE_ENV=production
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json ./
COPY tariffs tariffs
RUN ln -s /app/dist/src/cli/main.js /usr/local/bin/ratebook
USER node
WORKDIR /home/node
EXPOSE 8080
ENTRYPOINT ["ratebook"]
CMD ["--help"]
