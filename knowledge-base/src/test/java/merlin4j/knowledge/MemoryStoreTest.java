package merlin4j.knowledge;

class MemoryStoreTest extends KnowledgeBaseContract {
    @Override
    KnowledgeBase open() {
        return KnowledgeBase.open("memory:");
    }
}
