# One image for every part of a plant. Build it from the root of a clone.
FROM python:3.11-slim-bookworm

COPY scripts/system-packages /tmp/
RUN /tmp/system-packages && rm -rf /var/lib/apt/lists/* /tmp/system-packages

COPY pyproject.toml constraints.txt /tmp/source/
COPY design /tmp/source/design
COPY qc /tmp/source/qc
COPY shop /tmp/source/shop
COPY templates /tmp/source/templates
RUN pip install --no-cache-dir -c /tmp/source/constraints.txt /tmp/source && rm -rf /tmp/source

RUN useradd --create-home --uid 10001 kingpost && install -d -o kingpost -g kingpost -m 700 /data
USER 10001
WORKDIR /home/kingpost
ENV KINGPOST_DATA=/data DJANGO_SETTINGS_MODULE=shop.site.settings OPENBLAS_NUM_THREADS=1 PYTHONUNBUFFERED=1

EXPOSE 8000
ENTRYPOINT ["kingpost"]
CMD ["serve", "--host", "0.0.0.0"]
