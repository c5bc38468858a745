# One image for each service: docker build -f deploy/Dockerfile --build-arg PROJECT=Sawmill .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /source
COPY . .
# All five at once, so that their images share this stage.
RUN deploy/publish /out

FROM mcr.microsoft.com/dotnet/aspnet:10.0
ARG PROJECT
ENV MASSTRANSIT_USAGE_TELEMETRY=false SCA_LISTEN=http://127.0.0.1:8080 ASPNETCORE_HTTP_PORTS=
WORKDIR /app
COPY --from=build /out/${PROJECT}/ ./
USER $APP_UID
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["/app/healthcheck"]
ENTRYPOINT ["/app/service"]
