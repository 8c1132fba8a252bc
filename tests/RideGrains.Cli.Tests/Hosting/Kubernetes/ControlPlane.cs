using System.Security.Cryptography;

namespace RideGrains.Cli.Tests.Hosting.Kubernetes;

/// <summary>
/// A real etcd, API server and workload controllers on loopback. With no node, pods are admitted but never run. Making one skips
/// the test when a program is absent.
/// </summary>
internal sealed class ControlPlane : IDisposable
{
    private readonly ScratchFolder _folder;
    private readonly int _port = FreePort.Next();
    private readonly string _token = RandomNumberGenerator.GetHexString(32);
    private readonly Stack<ChildProcess> _processes = [];

    public ControlPlane()
    {
        Array.ForEach(["etcd", "kube-apiserver", "kube-controller-manager", "kubectl"], ChildProcess.SkipIfAbsent);
        _folder = new ScratchFolder();
    }

    private string Config => PathOf("config");

    public async Task Start()
    {
        var etcd = $"http://127.0.0.1:{FreePort.Next()}";
        var peer = $"http://127.0.0.1:{FreePort.Next()}";
        Launch(
            "etcd",
            $"--data-dir={PathOf("etcd")}",
            "--unsafe-no-fsync",
            $"--listen-client-urls={etcd}",
            $"--advertise-client-urls={etcd}",
            $"--listen-peer-urls={peer}",
            $"--initial-advertise-peer-urls={peer}",
            $"--initial-cluster=default={peer}"
        );
        var apiServer = LaunchApiServer(etcd);
        await apiServer.WaitFor("Serving securely");

        WriteConfig();
        await Eventually.True(async () => (await Kubectl("get", "--raw=/readyz")).ExitCode == 0);
        Launch(
            "kube-controller-manager",
            $"--kubeconfig={Config}",
            "--controllers=deployment,replicaset,statefulset,serviceaccount",
            "--leader-elect=false",
            "--secure-port=0"
        );
    }

    public async Task<(int ExitCode, string Output)> Kubectl(params string[] args)
    {
        using var kubectl = new ChildProcess("kubectl", [$"--cache-dir={PathOf("cache")}", .. args], [new("KUBECONFIG", Config)]);
        return (await kubectl.ExitCode(), kubectl.Output);
    }

    /// <summary>Fails on a refusal, an unknown field or a warning.</summary>
    public async Task Apply(string space, string yaml)
    {
        var file = _folder.Write($"{Guid.NewGuid():N}.yaml", yaml);
        var (exitCode, output) = await Kubectl("apply", "-n", space, "--validate=strict", "--warnings-as-errors", "-f", file);
        Assert.True(exitCode == 0, output);
    }

    public void Dispose()
    {
        while (_processes.TryPop(out var process))
        {
            process.Dispose();
        }

        _folder.Dispose();
    }

    private ChildProcess LaunchApiServer(string etcd)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var keyFile = _folder.Write("accounts.key", key.ExportECPrivateKeyPem());
        var tokenFile = _folder.Write("tokens.csv", $"{_token},admin,admin,system:masters");
        return Launch(
            "kube-apiserver",
            $"--etcd-servers={etcd}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            $"--secure-port={_port}",
            "--endpoint-reconciler-type=none",
            "--service-cluster-ip-range=192.0.2.0/24",
            $"--cert-dir={PathOf("certificates")}",
            $"--token-auth-file={tokenFile}",
            $"--service-account-key-file={keyFile}",
            $"--service-account-signing-key-file={keyFile}",
            $"--service-account-issuer=https://127.0.0.1:{_port}"
        );
    }

    private void WriteConfig() =>
        _folder.Write(
            "config",
            $$"""
            clusters:
              - name: test
                cluster: { server: "https://127.0.0.1:{{_port}}", certificate-authority: certificates/apiserver.crt }
            users: [{ name: admin, user: { token: "{{_token}}" } }]
            contexts: [{ name: test, context: { cluster: test, user: admin } }]
            current-context: test
            """
        );

    private ChildProcess Launch(string program, params string[] args)
    {
        _processes.Push(new ChildProcess(program, args));
        return _processes.Peek();
    }

    private string PathOf(string name) => Path.Combine(_folder.Root, name);
}
