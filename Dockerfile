FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
WORKDIR /source
RUN mvn -B -q -Dquick -Parchive -Dmaven.test.skip -pl app -am package \
    && mkdir /opt/merlin4j \
    && tar -xzf app/target/merlin4j-*.tar.gz -C /opt/merlin4j --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/merlin4j /opt/merlin4j
RUN useradd --system --uid 10001 --create-home merlin
USER 10001
WORKDIR /home/merlin
ENV PATH=/opt/merlin4j/bin:$PATH
RUN merlin --version
EXPOSE 50051 8080
HEALTHCHECK --interval=30s --timeout=15s --start-period=30s CMD ["merlin", "goal", "list", "--server", "127.0.0.1:50051"]
ENTRYPOINT ["merlin"]
CMD ["serve", "--host", "0.0.0.0"]
