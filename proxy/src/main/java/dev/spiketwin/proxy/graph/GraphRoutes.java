package dev.spiketwin.proxy.graph;

import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Route;
import org.jspecify.annotations.Nullable;

/** The route that takes queries. */
public final class GraphRoutes implements Feature {
    private @Nullable Graph graph;

    @Override
    public void install(Parts parts) {
        parts.api.addSchemas(GraphRoutes.class, "schemas.json");
        parts.api.add(
                Route.post("/graphql", "A read-only GraphQL query; 413 if it is too long, deep or costly")
                        .needs(Scope.READ)
                        .takes("GraphQuery")
                        .returns(200, "GraphAnswer"),
                request -> Reply.ok(graph(parts).answer(request.json())));
    }

    /** Built at the first query, so that a server's start does not wait for it. */
    private synchronized Graph graph(Parts parts) {
        if (graph == null) {
            graph = new Graph(parts.systems, parts.settings.warnings());
        }
        return graph;
    }
}
