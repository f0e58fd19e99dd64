# One image for silos and clients: its entry point is the gnrpa command.
FROM mcr.microsoft.com/dotnet/sdk:10.0.401-noble AS build
WORKDIR /src
COPY . .
RUN dotnet publish client --configuration Release --output /app -p:RunAnalyzers=false

# Not Alpine: OR-Tools needs glibc and libstdc++, which this image has. The figures bring their own font.
FROM mcr.microsoft.com/dotnet/aspnet:10.0.12-noble
# curl is for Compose's health check.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
ENV PATH="/app:${PATH}"
# The base image's user "app", as a number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /home/app
EXPOSE 8080 11111 30000
ENTRYPOINT ["/app/gnrpa"]
CMD ["--help"]
