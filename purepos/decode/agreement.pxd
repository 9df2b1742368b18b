from purepos.decode.context cimport SentenceContext, TagTable
from purepos.decode.instance cimport Instance


cdef void describe_agreement(Instance* instance, SentenceContext context, int at, TagTable tags) noexcept
cdef void describe_adposition(Instance* instance, SentenceContext context, int at) noexcept
