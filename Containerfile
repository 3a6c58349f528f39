# Debian 12 has Java 17 and Gmsh 4.8.4, with which the committed numbers were made.
FROM debian:12
RUN apt-get update && apt-get install -y --no-install-recommends git make maven openjdk-17-jdk gmsh fonts-dejavu-core
ENV LANG=C.UTF-8
WORKDIR /lacuna
COPY . .
CMD ["make", "verify"]
