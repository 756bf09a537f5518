# From the root of a checkout: docker build -f deploy/docker/Dockerfile -t chalkspace .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Ppackages -Dmaven.test.skip package \
    && mkdir /opt/chalkspace \
    && tar -xzf target/chalkspace-[0-9]*.tar.gz -C /opt/chalkspace --strip-components 1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/chalkspace /opt/chalkspace
COPY deploy/docker/issue-ids /usr/local/bin/
ENV CHALK_CACHE=/var/cache/chalkspace
# A new volume takes its owner from the folder that it is mounted on.
RUN ln -s /opt/chalkspace/bin/chalk /usr/local/bin/chalk \
    && chalk --prepare \
    && useradd --uid 10001 --no-create-home --home-dir /data chalk \
    && install -d -o chalk -g chalk -m 0700 /data /ids /ids/ca /ids/n1 /ids/n2 /ids/n3
USER 10001
WORKDIR /data
EXPOSE 1883 8080
ENTRYPOINT ["chalk"]
CMD ["--help"]
