using System.Text.RegularExpressions;
using k8s.Models;

namespace RideGrains.Cli.Tests.Hosting.Kubernetes;

/// <summary>
/// Does a kubelet's work for one pod: fills in variables and volumes, with addresses on loopback and free ports.
/// </summary>
internal sealed class LocalPod : IDisposable
{
    private static readonly Dictionary<string, string> Tls = Certificates.Issue();

    private readonly ScratchFolder _root = new();
    private readonly Dictionary<string, string> _environment;
    private ChildProcess? _process;

    /// <param name="store">The address of Redis, or the connection string of PostgreSQL.</param>
    public LocalPod(V1PodSpec pod, IEnumerable<V1ConfigMap> configMaps, string store)
    {
        Container = pod.Containers.Single();
        Dictionary<string, string> local = new() { ["redis:6379"] = store, ["0.0.0.0"] = "127.0.0.1" };
        foreach (var port in Container.Ports)
        {
            local[$"{port.ContainerPort}"] = $"{FreePort.Next()}";
        }

        foreach (var mount in Container.VolumeMounts)
        {
            var volume = pod.Volumes?.SingleOrDefault(candidate => candidate.Name == mount.Name);
            var files = volume?.Secret is null
                ? configMaps.SingleOrDefault(map => map.Name() == volume?.ConfigMap?.Name)?.Data
                : Tls;
            files?.ToList().ForEach(file => _root.Write($"{mount.Name}/{file.Key}", file.Value));
            local[mount.MountPath] = Directory.CreateDirectory(Path.Combine(_root.Root, mount.Name)).FullName;
        }

        // In one pass, so that no replacement is replaced again.
        string Localise(string text) =>
            Regex.Replace(text, string.Join('|', local.Keys.Select(Regex.Escape)), match => local[match.Value]);
        _environment = Container.Env.ToDictionary(
            variable => variable.Name,
            variable =>
                variable.ValueFrom switch
                {
                    { SecretKeyRef.Key: "postgres" } => store,
                    { SecretKeyRef.Key: var key } => Secret(key),
                    { FieldRef.FieldPath: "status.podIP" } => "127.0.0.1",
                    _ => Localise(variable.Value),
                }
        );
        Args =
        [
            .. Container.Args.Select(arg =>
                Regex.Replace(Localise(arg), @"\$\((\w+)\)", match => _environment[match.Groups[1].Value])
            ),
        ];
        var httpPort = Container.Ports.FirstOrDefault(port => port.Name == "http") ?? Container.Ports[0];
        Http.BaseAddress = new Uri($"http://127.0.0.1:{local[$"{httpPort.ContainerPort}"]}");
    }

    public V1Container Container { get; }

    public string[] Args { get; }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Output => _process?.Output ?? "";

    public static string Secret(string key) => $"test-secret-for-{key}";

    public Task Start() => (_process = ChildProcess.Tool(Args, _environment)).WaitFor("is ready");

    public void Dispose()
    {
        _process?.Dispose();
        Http.Dispose();
        _root.Dispose();
    }
}
