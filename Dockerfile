# Any image with Rust 1.95, a C compiler and a static C library will do.
ARG BUILDER=rust:1.95-bookworm
FROM ${BUILDER} AS build
WORKDIR /source
COPY . .
# Naming the target keeps the static flag away from procedural macros. The mounts keep the
# dependencies from one build to the next.
RUN --mount=type=cache,target=/usr/local/cargo/registry \
    --mount=type=cache,target=/source/target \
    target=$(rustc --print host-tuple) \
 && RUSTFLAGS="-C target-feature=+crt-static" \
    cargo build --profile dist --features model --locked --target "$target" \
 && mkdir -p /image/licences \
 && cp "target/$target/dist/spelld" /image/ \
 && cp -r LICENSE-* lexicon/README.md lexicon/licences /image/licences/
# The C library is linked in too.
RUN if [ -f /usr/share/doc/libc6/copyright ]; then \
      install -D -m 644 -t /image/licences/glibc /usr/share/doc/libc6/copyright /usr/share/common-licenses/LGPL-2.1; \
    fi
# A model is downloaded over TLS.
RUN install -D -m 644 -t /image/etc/ssl/certs /etc/ssl/certs/ca-certificates.crt \
 && install -D -m 644 -t /image/licences/ca-certificates /usr/share/doc/ca-certificates/copyright
# Such as "de fr it".
ARG LANGUAGES=""
RUN lexicon/add-languages /image ${LANGUAGES}

FROM scratch
LABEL org.opencontainers.image.title="spelld" \
      org.opencontainers.image.description="Spelling correction as an HTTP service" \
      org.opencontainers.image.version="0.1.0" \
      org.opencontainers.image.licenses="MIT OR Apache-2.0"
ARG LANGUAGES=""
COPY --from=build /image /
USER 65532:65532
ENV SPELLD_LISTEN=0.0.0.0:8080 SPELLD_DICTIONARIES=/dictionaries SPELLD_LANGUAGES=${LANGUAGES}
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=4s --start-period=10m CMD ["/spelld", "healthcheck"]
ENTRYPOINT ["/spelld"]
