# From the repository's root: docker build -f k8s/Dockerfile -t ridegrains:1.0.0 .
FROM node:22-bookworm-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# The .NET build runs npm to build the console.
COPY --from=node /usr/local/ /usr/local/
WORKDIR /source
COPY . .
RUN dotnet publish src/RideGrains.Cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
USER 1654
EXPOSE 8080 11111 30000
ENTRYPOINT ["dotnet", "/app/ridegrains.dll"]
